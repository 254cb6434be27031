import { type File, type Mod, readable } from "../../files/index.ts";
import { findInFiles, outlineOfFile, textOfFile } from "../../sim/outline/file-outline.ts";
import { type FunctionOutline, type Outline, outlineOf } from "../../sim/outline/outline.ts";
import type { SourceLine } from "../report.ts";
import { type Flow, flowOf } from "./flow.ts";

/** A line of a mod. `file` is relative to the mod, and a Lua string like all paths. */
export interface Place {
  source: ModSource;
  file: string;
  line: number | null;
}

const ENTRY_FILES = ["modinfo.lua", "modmain.lua", "modworldgenmain.lua", "modservercreationmain.lua"];
const LINES_AROUND = 2;
const FOLDER_OF_CALL = new Map([
  ["require", "scripts/"],
  ["modimport", ""],
  ["AddComponent", "scripts/components/"],
  ["SetStateGraph", "scripts/stategraphs/"],
]);

/** The Lua files of one mod, for showing lines and for finding where a name is written. */
export class ModSource {
  readonly name: string;
  readonly files: Map<string, File>;
  /** The entry files come first. */
  readonly luaFiles: string[];
  private readonly flows = new Map<string, Flow>();

  constructor(readonly mod: Mod) {
    this.name = readable(mod.name);
    this.files = mod.folder.files();
    const all = [...this.files.keys()].filter((file) => /\.lua$/i.test(file));
    this.luaFiles = [...new Set([...ENTRY_FILES.filter((file) => this.files.has(file)), ...all])];
  }

  text(file: string): string {
    const found = this.files.get(file);
    return found === undefined ? "" : textOfFile(found);
  }

  outline(file: string): Outline {
    const found = this.files.get(file);
    return found === undefined ? outlineOf("") : outlineOfFile(found);
  }

  /** The functions that a line is in, the outermost first. */
  functionsRound(file: string, line: number): FunctionOutline[] {
    return this.outline(file).functions.filter(({ first, last }) => first > 0 && first <= line && line <= last);
  }

  flow(file: string): Flow {
    const flow = this.flows.get(file) ?? flowOf(this.text(file));
    this.flows.set(file, flow);
    return flow;
  }

  lines(file: string): string[] {
    return readable(this.text(file).replace(/\n$/, "")).split("\n");
  }

  around(file: string, line: number): SourceLine[] {
    const all = this.lines(file).map((text, index) => ({ line: index + 1, text }));
    return all.slice(Math.max(0, line - 1 - LINES_AROUND), line + LINES_AROUND);
  }

  /** The first line that `lineIn` gives, among the files that have a word in them. */
  find(word: string, lineIn: (outline: Outline) => number | undefined, files = this.luaFiles): Place | undefined {
    const found = files.flatMap((file): [string, File][] =>
      this.files.has(file) ? [[file, this.files.get(file) as File]] : [],
    );
    return findInFiles(found, word, (outline, file) => {
      const line = lineIn(outline);
      return line === undefined ? undefined : { source: this, file, line };
    });
  }

  /** Where a string with this text is written: from line `from` on, if it can be. */
  literal(text: string, files?: string[], from = 0): Place | undefined {
    const lineIn = ({ strings }: Outline): number | undefined => {
      const lines = strings.find(([written]) => written === text)?.[1];
      return lines?.find((line) => line >= from) ?? lines?.[0];
    };
    return this.find(text, lineIn, files);
  }

  /** The text of every line on which a string with this text is written. */
  linesWithLiteral(text: string): string[] {
    return this.luaFiles
      .filter((file) => this.literal(text, [file]))
      .flatMap((file) => {
        const [all, { strings }] = [this.lines(file), this.outline(file)];
        return strings.find(([written]) => written === text)?.[1].map((line) => all[line - 1] ?? "") ?? [];
      });
  }

  /** The files that `loaded` and the entry files name in a call that loads them, whether or not it was seen to run. */
  filesInUse(loaded: Iterable<string>): Set<string> {
    const byLowerCase = new Map(this.luaFiles.map((file) => [file.toLowerCase(), file]));
    const used = new Set([...ENTRY_FILES.filter((file) => this.files.has(file)), ...loaded]);
    for (const user of used) {
      for (const { name, strings } of this.outline(user).calls) {
        const path = FOLDER_OF_CALL.get(name)?.concat(strings[0]?.replace(/\.lua$/, "").replace(/\.|\\+/g, "/") ?? "");
        const file = path && byLowerCase.get(`${path.toLowerCase()}.lua`);
        if (file) used.add(file);
      }
    }
    return used;
  }
}
