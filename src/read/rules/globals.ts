// Names that are absent from the table in which they are looked up.

import { guardMentions, guardsOf, isGuarded, needsValue } from "../code/guards.ts";
import type { GlobalTerm, Routine, Term } from "../code/terms.ts";
import { calledName, stringOf } from "../code/values.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import { isBehindProbe, isProtected } from "./probes.ts";
import type { Lead } from "./rule.ts";
import { didYouMean } from "./spelling.ts";

/** The loader reads these from the mod's environment, so the mod need not have set them. */
const LOADERS_OWN = new Set(["PrefabFiles", "Assets", "PreloadAssets", "FrontEndAssets"]);

function isAskedFor(term: GlobalTerm): boolean {
  const asks = (part: Term): boolean =>
    (part.kind === "call" && calledName(part) === "rawget" && stringOf(part.args[1]) === term.name) ||
    // A file that loads in either environment tells them apart by `_G`.
    (part.kind === "global" && part.name === "_G" && part.use === "test" && term.name === "GLOBAL");
  return guardMentions(term, asks);
}

/** Whether a test on the way has found it, so that another mod has declared it. */
function isFoundFirst(term: GlobalTerm): boolean {
  return guardsOf(term).some(
    ({ test, outcome }) => outcome === true && test.kind === "global" && test.name === term.name,
  );
}

function inGameGlobals(program: Program, { name }: GlobalTerm): string | undefined {
  const homes = program.homes.get(name);
  if (program.hasGameGlobal(name) || homes?.has("game") || homes?.has("unknown")) return undefined;
  if (program.lacksGlobal(name)) return `nothing defines the global ${name}`;
  // Until a world has started, we cannot tell what the mod copies from its environment.
  const isKnown = program.knowledge.started && program.options.game !== undefined && name !== "env";
  return isKnown ? `${name} is in the mod's environment only, and this code runs in the game's` : undefined;
}

/** Such a table gives nil for a name that it lacks. If it is open, it may also find the name in any table of the mod's. */
function inLenientTable(program: Program, term: GlobalTerm, open: boolean): string | undefined {
  const fails = needsValue(term) && !isGuarded(term) && !(open && program.own.fields.has(term.name));
  return fails ? `nothing defines the global ${term.name}` : undefined;
}

function inModEnvironment(program: Program, term: GlobalTerm): string | undefined {
  const { name } = term;
  const { mod } = program.fileOf(term);
  const environment = program.knowledge.environments[mod.name];
  const homes = program.homes.get(name);
  const isThere = (program.inEnvironments.has(name) && environment?.names.includes(name)) || program.isModApi(name);
  if (isThere || homes?.has("mod") || homes?.has("unknown") || LOADERS_OWN.has(name)) return undefined;
  if (program.lacksGlobal(name)) return inLenientTable(program, term, environment?.open ?? true);
  const isSealed = environment !== undefined && !environment.open && program.openersOf(mod).length === 0;
  const isTheGames = program.hasGameGlobal(name) || homes?.has("game");
  // `GLOBAL.x or x` and `x or GLOBAL.x` are for files that load in either environment.
  if (!isSealed || !isTheGames || !needsValue(term) || isGuarded(term)) return undefined;
  return `${name} needs GLOBAL. before it in ${term.routine.script.path}`;
}

function whyUnknown(program: Program, term: GlobalTerm): string | undefined {
  const environment = program.environmentOf(term);
  if (environment === "game") return inGameGlobals(program, term);
  if (environment === "mod") return inModEnvironment(program, term);
  return program.lacksGlobal(term.name) ? inLenientTable(program, term, true) : undefined;
}

/** What mods offer each other begins with a capital. */
function absence(name: string): Lead<never>["absent"] {
  return /^[a-z]/.test(name) ? "own" : undefined;
}

export function* unknownGlobals({ program, globals, writes }: Reading): Generator<Lead<"unknown-global">> {
  const kind = "unknown-global";
  const known = Object.keys(program.knowledge.globals);
  if (known.length === 0) return;
  for (const at of globals) {
    const message = whyUnknown(program, at);
    if (message === undefined || program.ran(at) || isAskedFor(at) || isProtected(at) || isBehindProbe(program, at))
      continue;
    const hint = program.lacksGlobal(at.name) ? didYouMean(at.name, [...known, ...program.homes.keys()]) : undefined;
    if (hint || !program.servesBothGames || !/^[A-Z]/.test(at.name) || !program.lacksGlobal(at.name))
      yield { kind, at, message, hint, absent: program.lacksGlobal(at.name) ? absence(at.name) : undefined };
  }
  const refused = new Set<Routine>();
  for (const at of writes) {
    const { target, routine } = at;
    if (target.kind !== "global" || routine.term === undefined || program.environmentOf(target) !== "game") continue;
    const isDeclared = program.writes.get(target.name)?.some((write) => write.routine.term === undefined);
    if (isDeclared || program.hasGameGlobal(target.name) || program.homes.get(target.name)?.has("unknown")) continue;
    const hint = "The game refuses a new global inside a function. Is `local` missing?";
    if (program.ran(at) || refused.has(routine) || isBehindProbe(program, at) || isFoundFirst(target)) continue;
    refused.add(routine);
    yield { kind, at, message: `assigns to the undeclared global ${target.name}`, hint, absent: absence(target.name) };
  }
}
