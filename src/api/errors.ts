export interface LuaErrorDetails {
  /** "lua-error", "syntax-error", "missing-asset", "endless-loop" and so on. */
  kind: string;
  message: string;
  traceback: string;
  side?: "server" | "client";
  mod?: string;
  file?: string;
  line?: number;
}

/** Something went wrong in the simulation. The message ends with the Lua traceback. */
export class LuaError extends Error {
  override readonly name = "LuaError";
  readonly kind: string;
  readonly traceback: string;
  readonly side: "server" | "client";
  /** The mod with the innermost line, if one had a part in it. */
  readonly mod: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor({ kind, message, traceback, side = "server", mod, file, line }: LuaErrorDetails) {
    super(`${message}\n${traceback}`.trim());
    this.kind = kind;
    this.traceback = traceback;
    this.side = side;
    this.mod = mod;
    this.file = file;
    this.line = line;
  }
}

/** The run needed something that dstsim lacks, so it says nothing about the mod. */
export class InconclusiveError extends Error {
  override readonly name = "InconclusiveError";
  /** What is lacking. */
  readonly gap: string;

  constructor(gap: string, message: string) {
    super(message);
    this.gap = gap;
  }
}
