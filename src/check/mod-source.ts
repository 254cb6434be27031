import { decodeSource, type File, type Mod, readable } from "../files/index.ts";
import type { SourceLine } from "./report.ts";

/** A line of a mod. `file` is relative to the mod, and a Lua string like all paths. */
export interface Place {
  source: ModSource;
  file: string;
  line: number | null;
}

const ENTRY_FILES = ["modinfo.lua", "modmain.lua", "modworldgenmain.lua", "modservercreationmain.lua"];
const LINES_AROUND = 2;
const COMMENT_OR_STRING =
  /--\[(=*)\[[\s\S]*?\]\1\]|--[^\n]*|\[(=*)\[[\s\S]*?\]\2\]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;
const LOADING_CALL = /\b(require|modimport|AddComponent|SetStateGraph)\s*\(?\s*["']([^"'\n]+)["'](?!\s*\.\.)/g;
const FOLDER_OF_CALL: Record<string, string> = {
  require: "scripts/",
  modimport: "",
  AddComponent: "scripts/components/",
  SetStateGraph: "scripts/stategraphs/",
};

export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_STRING, (token) => (token.startsWith("--") ? token.replace(/[^\n]+/g, "") : token));
}

export function escapedForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Matches the string literals with this text. */
export function quoted(text: string): RegExp {
  return new RegExp(`["']${escapedForRegExp(text)}["']`, "g");
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** The Lua text of one mod, for showing lines and for finding where a name is written. */
export class ModSource {
  readonly name: string;
  readonly files: Map<string, File>;
  /** The entry files come first. */
  readonly luaFiles: string[];
  private readonly texts = new Map<string, string>();
  private readonly codes = new Map<string, string>();

  constructor(readonly mod: Mod) {
    this.name = readable(mod.name);
    this.files = mod.folder.files();
    const all = [...this.files.keys()].filter((file) => /\.lua$/i.test(file));
    this.luaFiles = [...new Set([...ENTRY_FILES.filter((file) => this.files.has(file)), ...all])];
  }

  /** A file's bytes with Lua's line breaks made "\n"; empty if Lua cannot read it. */
  text(file: string): string {
    let text = this.texts.get(file);
    if (text === undefined) {
      const source = decodeSource(this.files.get(file)?.read() ?? new Uint8Array());
      text =
        "code" in source
          ? Buffer.from(source.code)
              .toString("latin1")
              .replace(/\r\n?|\n\r(?!\n)/g, "\n")
          : "";
      this.texts.set(file, text);
    }
    return text;
  }

  code(file: string): string {
    if (!this.codes.has(file)) this.codes.set(file, withoutComments(this.text(file)));
    return this.codes.get(file) as string;
  }

  lines(file: string): string[] {
    return readable(this.text(file).replace(/\n$/, "")).split("\n");
  }

  around(file: string, line: number): SourceLine[] {
    const all = this.lines(file).map((text, index) => ({ line: index + 1, text }));
    return all.slice(Math.max(0, line - 1 - LINES_AROUND), line + LINES_AROUND);
  }

  /** Each match of a global pattern outside comments. */
  *search(pattern: RegExp, files: Iterable<string> = this.luaFiles): Generator<Place & { match: RegExpExecArray }> {
    for (const file of files) {
      const code = this.code(file);
      for (const match of code.matchAll(pattern)) yield { source: this, file, line: lineAt(code, match.index), match };
    }
  }

  first(pattern: RegExp, files?: Iterable<string>): Place | undefined {
    return this.search(pattern, files).next().value;
  }

  /** Where a string literal with this text is written. */
  literal(text: string, files?: Iterable<string>): Place | undefined {
    return this.first(quoted(text), files);
  }

  /** The files that `loaded` and the entry files name in a call that loads them, whether or not it was seen to run. */
  filesInUse(loaded: Iterable<string>): Set<string> {
    const byLowerCase = new Map(this.luaFiles.map((file) => [file.toLowerCase(), file]));
    const used = new Set([...ENTRY_FILES.filter((file) => this.files.has(file)), ...loaded]);
    for (const user of used) {
      for (const [, call, name] of this.code(user).matchAll(LOADING_CALL)) {
        const path = FOLDER_OF_CALL[call] + name.replace(/\.lua$/, "").replace(/\.|\\+/g, "/");
        const file = byLowerCase.get(`${path.toLowerCase()}.lua`);
        if (file) used.add(file);
      }
    }
    return used;
  }
}
