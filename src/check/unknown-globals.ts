import { gameNamesIn } from "../core/game-names.ts";
import { type Game, readable } from "../files/index.ts";
import { cachedFor } from "../sim/game/game-cache.ts";
import type { Side } from "../sim/side.ts";
import { type GlobalUse, globalUses, Table, type Value } from "../vm/index.ts";
import type { Observation } from "./findings.ts";
import type { ModSource } from "./mod-source.ts";
import type { ModSources } from "./mod-sources.ts";
import type { FileCoverage } from "./report.ts";

const DEFINITION = /^(?:function\s+(\w+)\s*\(|(\w+)\s*=[^=])|(?:\bglobal\(\s*"|\benv\.)(\w+)/gm;
/** Sets a field of an environment, or asks whether a global exists. */
const SET_OR_TESTED =
  /\b\w*(?:env|ENV|G)\.(\w+)\s*=[^=]|\bfunction\s+\w+\.(\w+)|\b(?:raw[gs]et\s*\([^,()]+,|global\s*\()\s*["'](\w+)["']/g;

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1] ?? match[2] ?? match[3]);
}

/** Many of the game's globals only appear once some script is required. */
function definedByScripts({ scripts }: Game): string[] {
  const files = [...scripts.files().values()].filter(({ name }) => name.endsWith(".lua"));
  return [...new Set(files.flatMap((file) => captures(Buffer.from(file.read()).toString("latin1"), DEFINITION)))];
}

function keysOf(table: Value): Value[] {
  return table instanceof Table ? [...table.entries()].map(([key]) => key) : [];
}

/** The last of the sorted lines that is not after `line`. */
function statementAt(lines: number[], line: number): number {
  return lines.findLast((each) => each <= line) ?? 0;
}

/** Finds misspelt and forgotten names on the lines that no exercise reached. */
export class UnknownGlobals {
  private readonly globals = new Set<Value>();
  private readonly inModEnvironment = new Set<Value>();

  /** Call for each side whose world has started. */
  learnFrom({ lua, engine }: Side): void {
    for (const name of [...keysOf(lua.globals), ...keysOf(lua.globals.metatable?.get("__declared"))])
      this.globals.add(name);
    const environments = engine.global("ModManager", "mods");
    for (const name of environments instanceof Table ? environments.toArray().flatMap(keysOf) : [])
      this.inModEnvironment.add(name);
  }

  find(sources: ModSources, files: FileCoverage[], game: Game | undefined): Observation[] {
    const unreached = files.filter(({ missed }) => missed.length > 0);
    if (this.globals.size === 0 || unreached.length === 0) return [];
    const uses = new Map<string, GlobalUse[]>();
    const defined = new Set([...this.inModEnvironment, ...gameNamesIn("modenv")]);
    for (const source of sources.all) {
      for (const file of source.luaFiles) {
        const found = globalUses(source.text(file), ["GLOBAL", "_G"]);
        uses.set(`${source.name}/${readable(file)}`, found);
        for (const { name, use } of found) if (use === "written") defined.add(name);
        for (const name of captures(source.code(file), SET_OR_TESTED)) defined.add(name);
      }
    }
    // A mod can give its environments any names it likes, so one that was called or indexed safely is known.
    for (const { mod, file, run } of files) {
      const lines = new Set(run);
      for (const { name, line, use } of uses.get(`${mod}/${file}`) ?? []) {
        if (use === "entered" && lines.has(line) && !this.globals.has(name)) defined.add(name);
      }
    }
    const ofLibrary = game ? cachedFor(game, "defined-globals", () => definedByScripts(game)) : [];
    const globals = new Set([...this.globals, ...gameNamesIn("_G"), ...ofLibrary]);
    return unreached.flatMap(({ mod, file, run, missed }) => {
      const source = sources.all.find(({ name }) => name === mod) as ModSource;
      const path = source.luaFiles.find((each) => readable(each) === file) as string;
      const isSandboxed = path === "modmain.lua" && !source.first(/\b[gs]etfenv\b|setmetatable\s*\(\s*\w*env/gi);
      const isUnknown = ({ name, line, use, through }: GlobalUse): boolean =>
        !defined.has(name) &&
        statementAt(missed, line) > statementAt(run, line) &&
        // A mod's environment gives nil for an unknown name, while the game's globals raise an error.
        (use === "entered" || through !== undefined || path.startsWith("scripts/")) &&
        (!globals.has(name) || (isSandboxed && through === undefined));
      const unknown = (uses.get(`${mod}/${file}`) ?? []).filter(isUnknown);
      const firsts = unknown.filter(({ name }, at) => unknown.findIndex((other) => other.name === name) === at);
      return firsts.map(({ name, line }): Observation => {
        const message = globals.has(name)
          ? `${name} needs GLOBAL. before it in modmain.lua`
          : `nothing defines the global ${name}`;
        return { kind: "unknown-global", severity: "warning", message, place: { source, file: path, line } };
      });
    });
  }
}
