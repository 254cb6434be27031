// Values that are nil or false where they are used.
import { absentBy, guardsOf, hasPart, isGuarded } from "../code/guards.ts";
import type { Reference, Term } from "../code/terms.ts";
import { calledName, isNil, origin, pathOf, textOf } from "../code/values.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

function isAssignedSince(term: Reference, since: Term): boolean {
  if (term.kind === "local")
    return term.binding.writes.some(({ line, routine }) => line >= since.line || routine !== term.routine);
  // A call in between may have set the field.
  const isBetween = ({ line }: { line: number }): boolean => line >= since.line && line < term.line;
  return term.routine.calls.some(isBetween) || term.routine.writes.some(isBetween);
}

/** Whether the statement before has made sure of it, so that the test cannot find nothing. */
function isSeenTo(tested: Term): boolean {
  const { guard } = tested;
  const path = pathOf(tested);
  return guard?.outcome === "settled" && hasPart(guard.test, (part) => pathOf(part) === path && part.use === "test");
}

function isKnownAbsent(term: Reference): boolean {
  let path: string | undefined;
  for (const guard of guardsOf(term)) {
    if (guard.test.routine !== term.routine) return false;
    const absent = absentBy(guard);
    if (absent?.kind !== term.kind) continue;
    path ??= pathOf(term);
    if (pathOf(absent) === path && textOf(absent) === textOf(term) && !/[\u2026(]/.test(textOf(term)))
      return !isAssignedSince(term, absent) && !isSeenTo(absent);
  }
  return false;
}

function canBeFalse(term: Term): boolean {
  if (term.kind === "call") return /^(Is|Has|Can)[A-Z]/.test(calledName(term) ?? "");
  return term.kind === "operation" && term.operator === "and" && term.operands.some(canBeFalse);
}

/** `x = test() and y`, then `x ~= nil`, which lets false through. */
function slipsThroughAsFalse(term: Reference): boolean {
  const value = origin(term);
  if (value.kind !== "operation" || value.operator !== "and" || !canBeFalse(value.operands[0])) return false;
  const tests = term.kind === "local" ? term.binding.reads.filter(({ use }) => use === "test") : [];
  const comparesWithNil = ({ parent }: Term): boolean => parent?.kind === "operation" && parent.operands.some(isNil);
  return tests.length > 0 && tests.every(comparesWithNil) && isGuarded(term);
}

function isNeverSet(term: Reference): boolean {
  if (term.kind !== "local" || term.binding.parameter !== undefined || term.binding.loop !== undefined) return false;
  return term.binding.writes.every(({ value }) => isNil(value)) && !isGuarded(term);
}

/** `if a.b.c then use(a.c)`: the field that the nearest condition tested instead. */
function testedInstead(term: Reference): Term | undefined {
  const { guard } = term;
  const tested = guard?.outcome === true ? guard.test : undefined;
  if (term.kind !== "field" || tested?.kind !== "field" || !term.name || tested.name !== term.name) return undefined;
  const isOneLevelUp = tested.object.kind === "field" && pathOf(tested.object.object) === pathOf(term.object);
  const isUsedToo = term.routine.references.some((other) => other.guard === guard && pathOf(other) === pathOf(tested));
  return isOneLevelUp && !isUsedToo && !isGuarded(term) ? tested : undefined;
}

export function* nilValues({ program, needed }: Reading): Generator<Lead<"nil-value">> {
  const kind = "nil-value";
  for (const at of needed) {
    if (isNeverSet(at) && !program.ran(at))
      yield {
        kind,
        at,
        message: `${textOf(at)} is never given a value`,
        hint: "Is it assigned under another name, or declared again with `local`?",
      };
    else if (isKnownAbsent(at) && !program.ran(at))
      yield { kind, at, message: `${textOf(at)} is used where the test before it found nothing` };
    else if (testedInstead(at) && !program.ran(at))
      yield {
        kind,
        at,
        message: `${textOf(at)} is used, but the test before it is of ${textOf(testedInstead(at) as Term)}`,
      };
    else if (slipsThroughAsFalse(at))
      yield {
        kind,
        at,
        message: `${textOf(at)} can be false, and is only compared with nil`,
        hint: "Test the value itself, or end its definition with `or nil`.",
      };
  }
}
