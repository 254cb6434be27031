// Values that are nil at times, as other code shows, and are used with no test.
import { guardMentions, guardsOf, hasPart, isGuarded, isUnconditional } from "../code/guards.ts";
import type { CallTerm, Reference, Routine, Term } from "../code/terms.ts";
import { calledName, isNil, nameOf, origin, pathOf, receiverOf, textOf } from "../code/values.ts";
import { isDoubted } from "../facts/caution.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import { isEquipmentOfAction } from "./items.ts";
import type { Lead } from "./rule.ts";

type Doubt = Pick<Lead<never>, "message" | "evidence" | "hint">;

function subjectOf(at: Term): string {
  return at.kind === "call" ? "the result" : textOf(at);
}

function fromGame({ game, own }: Program, at: Term, call: CallTerm): Doubt | undefined {
  const name = calledName(call) ?? "";
  const caution = call.callee.kind === "local" ? undefined : game.results.get(name);
  if (!isDoubted(caution) || isEquipmentOfAction(call) || (own.fields.has(name) && !own.looseFields.has(name)))
    return undefined;
  // Whether a plain getter finds something follows, as a rule, from where it is called.
  const isParameter = (arg: Term): boolean => arg.kind === "local" && arg.binding.parameter !== undefined;
  if (name.startsWith("Get") ? call.args.every(isParameter) : call.args.length === 0) return undefined;
  return { message: `${subjectOf(at)} is nil when ${name} finds nothing`, evidence: caution.testedAt };
}

/** Its `return` with no value for some setting. Other such returns are as a rule for cases that callers rule out. */
function emptyReturn(routine: Routine): number | undefined {
  const isEmpty = ({ values: [value] }: Routine["returns"][number]): boolean => value === undefined || isNil(value);
  const isSetting = (part: Term): boolean =>
    /^(GetModConfigData|configs?|options|settings)$/i.test(nameOf(part) ?? "") && part.use !== "test";
  if (routine.returns.every(isEmpty)) return undefined;
  return routine.returns.find(
    (each) => isEmpty(each) && each.guard?.test.routine === routine && hasPart(each.guard.test, isSetting),
  )?.line;
}

function fromMod(program: Program, at: Term, call: CallTerm): Doubt | undefined {
  const name = calledName(call) ?? "";
  const routine = program.calleeOf(call);
  const line = routine && emptyReturn(routine);
  if (routine === undefined || line === undefined) return undefined;
  const message = `${subjectOf(at)} is nil when a setting makes ${name} return at ${routine.script.path}:${line}`;
  return { message, hint: "Test the result for nil before you use it." };
}

function fromProcedure(program: Program, at: Term, { callee }: CallTerm): Doubt | undefined {
  const routine = callee.kind === "local" ? program.routineOf(callee) : undefined;
  if (!routine?.fallsThrough || routine.returns.some(({ values }) => values.length > 0)) return undefined;
  const message = `${subjectOf(at)} is nil, since ${nameOf(callee)} returns nothing`;
  return { message, hint: `Is a \`return\` missing before line ${routine.lastLine}?` };
}

export function* uncheckedResults({ program, neededValues }: Reading): Generator<Lead<"unchecked-result">> {
  for (const at of neededValues) {
    const call = origin(at);
    if (call.kind !== "call") continue;
    const doubt = fromGame(program, at, call) ?? fromMod(program, at, call) ?? fromProcedure(program, at, call);
    const receiver = receiverOf(call);
    const asksReceiver = (part: Term): boolean =>
      part.kind === "call" && pathOf(receiverOf(part) ?? part) === pathOf(receiver ?? call);
    if (doubt && !isGuarded(at) && !guardMentions(at, asksReceiver)) yield { kind: "unchecked-result", at, ...doubt };
  }
}

/** The variable of a loop over `FindEntities` that asks for no tag. */
function isAnyEntity(term: Term): boolean {
  const { loop } = term.kind === "local" ? term.binding : {};
  const [iterator] = loop?.position === 1 ? loop.over : [];
  const found = iterator?.kind === "call" && iterator.args[0] ? origin(iterator.args[0]) : undefined;
  if (found?.kind !== "call" || calledName(found) !== "FindEntities") return false;
  return [found.args[4], found.args[6]].every((tags) => tags === undefined || isNil(tags)) && found.args.length >= 4;
}

export function* unfilteredEntities({ componentUses }: Reading): Generator<Lead<"absent-component">> {
  for (const { at, entity, component } of componentUses) {
    if (!isAnyEntity(entity) || isGuarded(entity, at)) continue;
    const message = `${nameOf(entity)} can be any entity nearby, and only some have ${component}`;
    yield { kind: "absent-component", at, message, hint: "Test that it is there, or pass FindEntities a tag." };
  }
}

function listeningBy({ term }: Routine): CallTerm | undefined {
  const call = term?.parent?.kind === "call" ? term.parent : undefined;
  return call && /^(ListenForEvent|WatchWorldState)$/.test(calledName(call) ?? "") ? call : undefined;
}

function stopsListening({ calls }: Routine): boolean {
  return calls.some((call) => /^(RemoveEventCallback|StopWatchingWorldState)$/.test(calledName(call) ?? ""));
}

/** A listener uses a field with no test of its own, though its file sets that field to nil in the meantime. */
export function* clearedFields({ program, fields }: Reading): Generator<Lead<"nil-value">> {
  const writesOf = (at: Reference): Reading["writes"] => program.writes.get(at.routine.script.path + pathOf(at)) ?? [];
  for (const at of fields) {
    const listening = at.use === "index" ? listeningBy(at.routine) : undefined;
    if (!listening || !isUnconditional(at)) continue;
    const path = pathOf(at);
    const clearing = writesOf(at).find(
      ({ value, routine }) =>
        isNil(value) && routine !== at.routine && routine.term !== undefined && !stopsListening(routine),
    );
    // A listener on the thing itself goes when that does.
    const source = listening.args[2] ?? receiverOf(listening);
    if (
      !clearing ||
      (source && pathOf(source) === path) ||
      guardsOf(at).some(({ test }) => test.routine === at.routine && pathOf(test) === path)
    )
      continue;
    const message = `${textOf(at)} is nil if line ${clearing.line} runs before this is called`;
    yield { kind: "nil-value", at, message, hint: "Test it here too: a test around the callback was made earlier." };
  }
}
