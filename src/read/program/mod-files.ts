// Which of a mod's files are loaded, by what, and in which environment.
import type { Mod } from "../../files/index.ts";
import { environmentNamedBy } from "../code/expressions.ts";
import { readScript } from "../code/script.ts";
import type { CallTerm, GlobalTerm, Place, Script, Term } from "../code/terms.ts";
import { calledName, nameOf, origin, stringOf, stringsOf } from "../code/values.ts";
import { entry } from "../entry.ts";
import { sourceOf } from "../facts/build.ts";
import { moduleName } from "../facts/classes.ts";

/** Where bare names are looked up: the mod's own table, the game's globals, or a table that cannot be told. */
export type Environment = "mod" | "game" | "unknown";

export interface ModFile {
  mod: Mod;
  source: string;
  script: Script;
  /** The environment that it starts in. */
  environment: Environment;
  /** The places that load it. None for an entry file, or one that is loaded in a way that cannot be followed. */
  loaders: Place[];
  /** Its calls of `setfenv` on itself. */
  switches: { call: CallTerm; environment: Environment }[];
}

/** A call that loads a file. `path` is below the mod's folder. */
export interface Load {
  term: Term;
  by: string;
  name: string;
  path: string;
}

const ENTRY_FILES = ["modmain.lua", "modworldgenmain.lua", "modservercreationmain.lua"];
const GAMES_FOLDERS = /^scripts\/(prefabs|components|stategraphs|brains|widgets|screens)\//;
const FOLDER_BY_LOADER = new Map([
  ["require", "scripts/"],
  ["AddClassPostConstruct", "scripts/"],
  ["AddGlobalClassPostConstruct", "scripts/"],
  ["AddComponent", "scripts/components/"],
  ["SetStateGraph", "scripts/stategraphs/"],
]);

function pathFor(by: string, name: string): string | undefined {
  if (by === "modimport")
    return `${name
      .replace(/\.lua$/, "")
      .replace(/[\\/]+/g, "/")
      .replace(/^\.?\//, "")}.lua`;
  if (by === "AddReplicableComponent") return `scripts/components/${name}_replica.lua`;
  return FOLDER_BY_LOADER.has(by) ? `${FOLDER_BY_LOADER.get(by)}${moduleName(name)}.lua` : undefined;
}

/** `namesOf` gives the strings that an argument can be. */
export function loadsIn({ calls, writes }: Script, namesOf: (term: Term) => string[] | undefined = stringsOf): Load[] {
  const loads: Load[] = [];
  for (const term of calls) {
    const by = calledName(term) ?? "";
    if (pathFor(by, "") === undefined || term.args.length === 0) continue;
    for (const name of namesOf(term.args[0]) ?? []) loads.push({ term, by, name, path: pathFor(by, name) as string });
  }
  for (const { target, value } of writes) {
    const list = target.kind === "global" && target.name === "PrefabFiles" ? origin(value) : undefined;
    for (const { value: term } of list?.kind === "table" ? list.entries : []) {
      for (const name of stringsOf(term) ?? [])
        loads.push({ term, by: "PrefabFiles", name, path: `scripts/prefabs/${name}.lua` });
    }
  }
  return loads;
}

/** For `modimport("extras/" .. name)` or a mod's own `import`: the call, and how the paths of its files begin. */
function partialLoadsIn({ calls }: Script): { term: Term; start: string }[] {
  return calls.flatMap((term) => {
    const [name] = term.args;
    const by = calledName(term) ?? "";
    const head = name?.kind === "operation" && name.operator === ".." ? stringOf(name.operands[0]) : undefined;
    const imported = by === "import" ? (head ?? stringOf(name)) : undefined;
    const path = imported ? pathFor("require", imported) : head && pathFor(by, head);
    return path ? { term, start: path.replace(/\.lua$/, "") } : [];
  });
}

function switchesIn({ calls }: Script): ModFile["switches"] {
  return calls
    .filter((call) => calledName(call) === "setfenv" && call.args.length === 2)
    .filter(({ args: [level] }) => level.kind === "constant" && level.value === 1)
    .map((call) => ({ call, environment: environmentNamedBy(call.args[1]) === "game" ? "game" : "unknown" }));
}

export function environmentAt({ environment, switches, script }: ModFile, term: GlobalTerm | Place): Environment {
  if ("through" in term && term.through !== undefined) return term.through;
  const applies = ({ call: { routine, line } }: ModFile["switches"][number]): boolean =>
    term.line > line && (routine === script.routines[0] || term.line <= routine.lastLine);
  const last = switches.findLast(applies);
  return last === undefined ? environment : last.call.guard?.outcome === true ? "unknown" : last.environment;
}

/** Whether a file loads others in a way of its own, or changes their environments. */
function hasOwnLoader({ routines }: Script): boolean {
  const setsOthers = (call: CallTerm): boolean => calledName(call) === "setfenv" && call.args[0]?.kind !== "constant";
  return routines.some(
    ({ calls, references }) =>
      calls.some(setsOthers) && references.some((term) => /^(kleiloadlua|loadfile)$/.test(nameOf(term) ?? "")),
  );
}

function hasComputedLoads({ routines }: Script): boolean {
  const isComputed = (call: CallTerm): boolean =>
    /require|import|load/i.test(calledName(call) ?? "") &&
    call.args.length > 0 &&
    (stringOf(call.args[0]) === undefined || /.import|import./i.test(calledName(call)?.replace("modimport", "") ?? ""));
  return routines.some(
    ({ calls, references, writes }) =>
      calls.some(isComputed) ||
      [...references, ...writes.map(({ target }) => target)].some((term) => nameOf(term) === "PrefabFiles"),
  );
}

/** The files of a mod that anything loads. `isLoaded` tells of those that the game loads, or was seen to. */
export function filesOf(mod: Mod, isLoaded: (path: string) => boolean, required: Set<string>): ModFile[] {
  const all = new Map([...mod.folder.files()].filter(([path]) => /\.lua$/i.test(path) && path !== "modinfo.lua"));
  const byLowerCase = new Map([...all.keys()].map((path) => [path.toLowerCase(), path]));
  const found = new Map<string, ModFile | undefined>();
  const pending: ModFile[] = [];
  const strings = new Set<string>();
  const partialLoads: ReturnType<typeof partialLoadsIn> = [];
  let ownLoader = false;
  const open = (path: string, environment: Environment): ModFile | undefined =>
    entry(found, path, () => {
      const source = sourceOf(all.get(path));
      const script = readScript(path, source);
      const file = script && { mod, source, script, environment, loaders: [], switches: switchesIn(script) };
      if (file) pending.push(file);
      return file;
    });
  const follow = (): void => {
    for (let file = pending.pop(); file !== undefined; file = pending.pop()) {
      ownLoader ||= hasOwnLoader(file.script);
      partialLoads.push(...partialLoadsIn(file.script));
      const listsFiles = hasComputedLoads(file.script);
      const loads = loadsIn(file.script);
      // A name that is plainly required says nothing of a namesake in some other folder.
      const plain = new Set(loads.flatMap(({ by, name }) => (by === "require" && !name.includes("/") ? name : [])));
      for (const text of file.script.strings) {
        if ((listsFiles && !plain.has(text)) || text.includes("/")) strings.add(moduleName(text));
      }
      for (const { term, by, path } of loads) {
        const actual = byLowerCase.get(path.toLowerCase());
        const environment = by === "modimport" ? "mod" : "game";
        const loaded = actual === undefined ? undefined : open(actual, environment);
        loaded?.loaders.push(term);
        if (loaded && loaded.environment !== environment) loaded.environment = "unknown";
      }
    }
  };
  // A folder of the mod's own that a string names, as in `import("parts/" .. name)`, counts for all its files.
  const isNamed = (path: string): boolean =>
    [
      moduleName(path),
      ...(GAMES_FOLDERS.test(path) || /^scripts\/[^/]*$/.test(path) ? [] : [path.replace(/[^/]*$/, "")]),
    ].some((name) => name.split("/").some((part, at, parts) => part !== "" && strings.has(parts.slice(at).join("/"))));
  const guess = (path: string): Environment => {
    if (!path.startsWith("scripts/")) return ownLoader ? "unknown" : "mod";
    const isTheGames = GAMES_FOLDERS.test(path) && !ownLoader;
    return isTheGames || required.has(moduleName(path).slice("scripts/".length)) ? "game" : "unknown";
  };
  for (const path of ENTRY_FILES) if (all.has(path)) open(path, "mod");
  follow();
  const named: string[] = [];
  for (let count = 0; count !== found.size; follow()) {
    count = found.size;
    for (const path of [...all.keys()].filter((each) => !found.has(each))) {
      if (isLoaded(path)) open(path, guess(path));
      else if (isNamed(path) && !/\/mod(main|info)\.lua$/.test(path)) {
        open(path, guess(path));
        named.push(path);
      }
    }
  }
  for (const path of named)
    found.get(path)?.loaders.push(...partialLoads.flatMap(({ term, start }) => (path.startsWith(start) ? term : [])));
  return [...found.values()].filter((file) => file !== undefined);
}
