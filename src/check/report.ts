export type Severity = "error" | "warning";
export type OptionValue = string | number | boolean;

export const STAGES = [
  "files",
  "load",
  "join",
  "world",
  "client",
  "prefabs",
  "characters",
  "recipes",
  "hooks",
  "rpc",
  "reload",
] as const;
export type Stage = (typeof STAGES)[number];

/** What one world is booted with. A dedicated server is joined by a remote client; a host plays by itself. */
export interface Settings {
  world: "forest" | "cave";
  role: "dedicated" | "host";
  /** The options that are not left at their defaults. */
  config: Record<string, OptionValue>;
}

export interface SourceLine {
  line: number;
  text: string;
}

export interface Finding {
  /** One of `KINDS`. */
  kind: string;
  severity: Severity;
  mod: string;
  stage: Stage;
  side: "server" | "client";
  /** Relative to the mod's folder. */
  file: string | null;
  line: number | null;
  message: string;
  traceback: string;
  hint: string;
  source: SourceLine[];
  /** Null for what is found by reading the files. */
  settings: Settings | null;
  /** What was going on, such as "equipping my_hat". */
  during: string | null;
  /** For a fault that needs several mods: the smallest such set, and the names that more than one of them sets. */
  conflict?: { mods: string[]; globals: string[]; netVariables: string[] };
  reproduce: string;
}

export interface Gap {
  name: string;
  message: string;
}

export interface Omission {
  what: string;
  why: string;
}

export interface FileCoverage {
  mod: string;
  file: string;
  run: number[];
  missed: number[];
}

export interface CheckReport {
  version: 1;
  library: "builtin" | "game";
  status: "clean" | "faulty" | "inconclusive";
  mods: { name: string; path: string }[];
  findings: Finding[];
  gaps: Gap[];
  exercised: {
    settings: Settings[];
    prefabs: string[];
    characters: string[];
    recipes: string[];
    hooks: string[];
    rpcs: string[];
    reloads: number;
    optionValues: { tried: number; total: number };
  };
  notExercised: Omission[];
  coverage: { linesRun: number; lines: number; files: FileCoverage[] };
}
