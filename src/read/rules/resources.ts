// Modules and prefabs that do not exist.
import { gameHas } from "../../core/game-names.ts";
import { guardMentions, guardsOf, hasPart, isTested } from "../code/guards.ts";
import type { CallTerm, Place, Term } from "../code/terms.ts";
import { calledName, nameOf, pathOf, someStringsOf, stringOf, stringsOf } from "../code/values.ts";
import { moduleName } from "../facts/classes.ts";
import { loadsIn } from "../program/mod-files.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import { isBehindProbe, isProtected } from "./probes.ts";
import type { Lead } from "./rule.ts";
import { didYouMean, nearestTo } from "./spelling.ts";

const SPAWNERS = new Set(["SpawnPrefab", "SpawnLootPrefab", "SpawnAt", "ReplacePrefab", "SpawnChild"]);
const PREFAB_TAKERS = new Set([...SPAWNERS, "AddPrefabPostInit", "Ingredient"]);
const PROBES = /^(kleifileexists|softresolvefilepath|PrefabExists|Prefabs)$/;

function isProbed(place: Place): boolean {
  return guardMentions(place, (part) => PROBES.test(nameOf(part) ?? ""));
}

function isAsked(term: Term): boolean {
  const path = pathOf(term);
  return guardsOf(term).some(({ test, outcome }) => outcome === true && hasPart(test, (part) => pathOf(part) === path));
}

export function* unknownModules({ program }: Reading): Generator<Lead<"unknown-module">> {
  const { mods } = program.options;
  const paths = new Map(
    mods.map((mod) => [mod, new Set([...mod.folder.files().keys()].map((path) => path.toLowerCase()))]),
  );
  const loaded = new Set(program.knowledge.modules.map(moduleName));
  const searchesElsewhere = program.writes.has("package.path") || program.own.fieldsRead.has("loaders");
  const valuesOf = (variable: Term): Term[] => {
    const writes = variable.kind === "local" ? variable.binding.writes : program.writes.get(pathOf(variable));
    // Earlier values are as a rule checked and replaced, so only the last that is looked up in a table counts.
    return (writes ?? [])
      .map(({ value }) => value)
      .filter(({ kind }) => kind !== "constant")
      .slice(-1);
  };
  const namesOf = (name: Term): string[] =>
    stringsOf(name) ??
    (name.kind === "operation" && name.operands.some((part) => isAsked(part)) ? [] : someStringsOf(name, valuesOf));
  for (const { mod, script } of program.files.values()) {
    // A mod that is bundled in another is given a loader that starts from its own folder.
    const [, folder = ""] = /^([^/]+\/)/.exec(script.path) ?? [];
    const roots = paths.get(mod)?.has(`${folder}modinfo.lua`.toLowerCase()) ? ["", folder] : [""];
    for (const { term: at, by, name, path } of loadsIn(script, namesOf)) {
      const owners = by === "modimport" ? [mod] : mods;
      if (owners.some((owner) => roots.some((root) => paths.get(owner)?.has((root + path).toLowerCase())))) continue;
      const below = path.replace(/^scripts\//, "");
      const isShared =
        program.gameHasFile(below) || program.gameHasFile(below.toLowerCase()) || loaded.has(moduleName(below));
      if (by !== "modimport" && (isShared || searchesElsewhere)) continue;
      // The game's debugging tools name modules that only Klei has, and copies of its classes keep those lines.
      if (name.includes("no_package")) continue;
      const isOwnLoader = at.kind === "call" && program.routineOf(at.callee) !== undefined;
      const isLiteral = at.kind !== "call" || stringOf(at.args[0]) !== undefined;
      if (program.servesBothGames && guardsOf(at).length > 0) continue;
      if (isOwnLoader || isProbed(at) || isProtected(at) || (isLiteral && program.ran(at))) continue;
      const message = `${by} ${isLiteral ? "asks" : "can ask"} for "${name}", and there is no ${path}`;
      const absent = by === "modimport" ? "own" : by === "AddComponent" ? "component" : undefined;
      yield { kind: "unknown-module", at, message, hint: didYouMean(below, program.game.files), absent };
    }
  }
}

/** The argument that names a prefab, in the calls that take one. */
export function prefabArgument(call: CallTerm): Term | undefined {
  const name = calledName(call) ?? "";
  return PREFAB_TAKERS.has(name) ? call.args[name === "ReplacePrefab" ? 1 : 0] : undefined;
}

function prefabsOf(program: Program): Set<string> {
  const made = program.callsOf(/^(Prefab|Make\w+)$/).flatMap(({ args }) => stringsOf(args[0]) ?? []);
  return new Set(
    [...program.knowledge.prefabs, ...made.map((name) => name.replace(/.*\//, ""))].map((name) => name.toLowerCase()),
  );
}

export function* unknownPrefabs({ program }: Reading): Generator<Lead<"unknown-prefab">> {
  if (!program.knowledge.started) return;
  const prefabs = prefabsOf(program);
  for (const at of program.callsOf(PREFAB_TAKERS)) {
    const name = stringOf(prefabArgument(at))?.replace(/.*\//, "").toLowerCase();
    if (!name || prefabs.has(name) || (!program.options.game && gameHas("prefabs", name))) continue;
    const by = calledName(at) as string;
    // Hooks and recipes are often for the prefabs of other mods, or for those that an option brings in.
    if (!SPAWNERS.has(by) && (nearestTo(name, prefabs) === undefined || /\d$/.test(name))) continue;
    const isOptional = program.definesUnloaded(name) || (by === "Ingredient" && guardsOf(at).length > 0);
    if (isOptional || isTested(at) || isProbed(at) || isBehindProbe(program, at)) continue;
    yield { kind: "unknown-prefab", at, message: `there is no prefab "${name}"`, hint: didYouMean(name, prefabs) };
  }
}
