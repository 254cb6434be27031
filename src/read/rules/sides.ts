// What exists on one side only, in code that the other side runs.
import { guardMentions, guardsOf, hasPart, isGuarded, isTestedEarlier } from "../code/guards.ts";
import type { CallTerm, Routine, Term } from "../code/terms.ts";
import { calledName, nameOf, origin, pathOf, textOf } from "../code/values.ts";
import { partsAddedBy } from "../facts/parts.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import { ASKS_FOR_SCREEN } from "../program/runs.ts";
import { partsFrom } from "./parts.ts";
import type { Lead } from "./rule.ts";

/** Whether a condition on the way there, or a function that it calls, looks at something that matches. */
function asks(program: Program, term: Term, matches: (part: Term) => boolean): boolean {
  const inRoutine = (routine: Routine | undefined, depth: number): boolean =>
    routine !== undefined &&
    (routine.references.some(matches) ||
      (depth > 0 && routine.calls.some(({ callee }) => inRoutine(program.routineOf(callee), depth - 1))));
  const looks = (part: Term): boolean =>
    matches(part) || (part.kind === "call" && inRoutine(program.routineOf(part.callee), 2));
  return guardsOf(term).some(({ test, outcome }) => outcome !== "settled" && hasPart(test, looks));
}

function isMadeHere(program: Program, entity: Term, component: string): boolean {
  const made = origin(entity);
  const isLocal = made.kind === "call" && calledName(made) === "SpawnPrefab";
  const adds = (call: CallTerm): boolean =>
    partsAddedBy(call).includes(component) || partsFrom(program, [calledName(call) ?? ""]).has(component);
  return isLocal || entity.routine.calls.some((call) => call.line <= entity.line && adds(call));
}

export function* serverOnly(reading: Reading): Generator<Lead<"server-only">> {
  const { program, componentUses } = reading;
  for (const { at, entity, component } of componentUses) {
    if (!program.isServerOnly(component)) continue;
    const reason = reading.reasonFor(at, "client");
    if (reason === undefined || isGuarded(at) || isMadeHere(program, entity, component)) continue;
    if (asks(program, at, (part) => /master|server|client|dedicated/i.test(nameOf(part) ?? ""))) continue;
    const hint = program.gameHasFile(`components/${component}_replica.lua`)
      ? `Use replica.${component}, which clients have too, or return early unless TheWorld.ismastersim.`
      : undefined;
    const message = `components.${component} is nil on clients, which run this in ${reason}`;
    yield { kind: "server-only", at, message, hint, side: "client" };
  }
}

function isThePlayer(program: Program, term: Term, depth: number = 0): boolean {
  const found = origin(term);
  if (found.kind === "global") return found.name === "ThePlayer";
  if (found.kind !== "call" || depth > 1) return false;
  const isGetter = (part: Term): boolean =>
    part.kind === "function" &&
    part.body.returns.some(({ values: [value] }) => value && isThePlayer(program, value, depth + 1));
  const callee = program.resolve(found.callee);
  if (callee.kind === "global") return callee.name === "GetPlayer";
  return callee.kind === "operation" ? hasPart(callee, isGetter) : isGetter(callee);
}

function isHud(term: Term): boolean {
  const found = origin(term);
  return found.kind === "field" && found.name === "HUD" && !pathOf(found).startsWith("STRINGS");
}

/** A variable that another function sets, as one does to say that the player has come. */
function isFlag(part: Term): boolean {
  return part.kind === "local" && part.binding.writes.some(({ routine }) => routine !== part.binding.owner);
}

export function* clientOnly(reading: Reading): Generator<Lead<"client-only">> {
  const { program, neededValues } = reading;
  const kind = "client-only";
  for (const at of neededValues) {
    const isPlayer = isThePlayer(program, at);
    if (!isPlayer && !isHud(at)) continue;
    const path = pathOf(at);
    if (asks(program, at, (part) => pathOf(part) === path || ASKS_FOR_SCREEN.test(nameOf(part) ?? ""))) continue;
    // Only a HUD can have opened the screen that a component keeps.
    if (!isPlayer && guardMentions(at, (part) => part.kind === "field" && part.name === "screen")) continue;
    const name = isPlayer ? "ThePlayer" : textOf(at);
    const onServer = reading.reasonFor(at, "dedicated");
    const inLobby = isPlayer ? reading.reasonFor(at, "lobby") : undefined;
    if (
      onServer &&
      !asks(
        program,
        at,
        (part) => /master|server|client|dedicated/i.test(nameOf(part) ?? "") && nameOf(part) !== "ismastersim",
      )
    )
      yield {
        kind,
        at,
        side: "server",
        message: `${name} is nil on a dedicated server, which runs this in ${onServer}`,
      };
    else if (inLobby && !guardMentions(at, isFlag))
      yield {
        kind,
        at,
        side: "client",
        message: `${name} is nil until a character is chosen, and ${inLobby} runs this before`,
      };
    else if (isPlayer && isTestedEarlier(at))
      yield {
        kind,
        at,
        side: "client",
        message: `${name} can be nil: this function tests for that, but not on the way here`,
      };
  }
}
