// What goes wrong with some value of a mod's options.
import { declaredOptions, readModInfo } from "../../sim/mods/info.ts";
import { guardsOf, hasPart, isGuarded, needsValue } from "../code/guards.ts";
import type { GlobalTerm, Place, Term } from "../code/terms.ts";
import { calledName, stringOf } from "../code/values.ts";
import { entry } from "../entry.ts";
import { sourceOf } from "../facts/build.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";
import { didYouMean } from "./spelling.ts";

const MOST_LOADERS = 8;

/** The name of the mod's own option that a term reads. */
function optionRead(program: Program, term: Term): string | undefined {
  const call = program.resolve(term);
  if (call.kind !== "call" || calledName(call) !== "GetModConfigData" || stringOf(call.args[1])) return undefined;
  return stringOf(call.args[0]);
}

export function* unknownOptions({ program, neededValues }: Reading): Generator<Lead<"unknown-field">> {
  for (const at of neededValues) {
    const option = optionRead(program, at);
    if (option === undefined || isGuarded(at) || program.ran(at)) continue;
    const { mod } = program.fileOf(at);
    const info = readModInfo(mod);
    const names = declaredOptions(info).map((each) => String(each.get("name")));
    if (
      info === undefined ||
      names.includes(option) ||
      sourceOf(mod.folder.file("modinfo.lua")).includes(`"${option}"`)
    )
      continue;
    const hint = didYouMean(option, names) ?? "Add it to configuration_options, or give a default with `or`.";
    yield { kind: "unknown-field", at, message: `modinfo.lua has no option "${option}"`, hint };
  }
}

/** The options that are asked about on the way to a place, and to the loading of its file. Undefined if unknown. */
function optionsBefore(program: Program, place: Place): Set<string> | undefined {
  const options = new Set<string>();
  let each = place;
  for (let hops = 0; hops < MOST_LOADERS; hops++) {
    for (const { test, outcome } of guardsOf(each)) {
      const note = (part: Term): boolean => {
        const option = optionRead(program, part);
        if (option !== undefined) options.add(option);
        return false;
      };
      if (outcome !== "settled") hasPart(test, note);
    }
    const { loaders, script } = program.fileOf(each);
    if (loaders.length !== 1) return /^mod\w*main\.lua$/.test(script.path) ? options : undefined;
    [each] = loaders;
  }
  return undefined;
}

/** The places without which a name is nil in a mod's environment: those that set it, or open it to the game's. */
function suppliersOf(program: Program, term: GlobalTerm): Place[] {
  const { name } = term;
  if (program.isModApi(name) || program.homes.get(name)?.has("unknown")) return [];
  const writes = program.writes.get(name) ?? [];
  return program.hasGameGlobal(name) ? [...writes, ...program.openersOf(program.fileOf(term).mod)] : writes;
}

/** Names that only code behind an option supplies, used where that option may be off. */
export function* optionalNames({ program, globals }: Reading): Generator<Lead<"unknown-global">> {
  const supplying = new Map<Place, Set<string> | undefined>();
  const optionsOf = (place: Place): Set<string> | undefined =>
    entry(supplying, place, () => optionsBefore(program, place));
  for (const at of globals) {
    if (!needsValue(at) || program.environmentOf(at) !== "mod") continue;
    const [first, ...others] = suppliersOf(program, at);
    const needed = first && optionsOf(first);
    if (!needed?.size || others.length > 0 || first.routine.script === at.routine.script) continue;
    const asked = optionsBefore(program, at);
    const option = asked && [...needed].find((each) => !asked.has(each));
    if (option === undefined || isGuarded(at)) continue;
    const message = `${at.name} is nil unless the option "${option}" lets ${first.routine.script.path}:${first.line} run`;
    yield { kind: "unknown-global", at, message, hint: "Move that line to where it runs whatever the options are." };
  }
}
