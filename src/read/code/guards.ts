import type { Guard, Place, Term } from "./terms.ts";
import { calledName, isNil, origin, pathOf } from "./values.ts";

/** Beyond so many, conditions are too far away to be meant for a place, and long files stay quick to read. */
const MOST_GUARDS = 300;
const MOST_DEPTH = 24;

/** `outer` and what follows from `test` having this outcome. */
export function assuming(test: Term, outcome: boolean, outer: Guard | undefined): Guard {
  if (test.kind !== "operation") return { test, outcome, outer };
  const [left, right] = test.operands;
  if (test.operator === "not") return assuming(left, !outcome, outer);
  if (test.operator === (outcome ? "and" : "or")) return assuming(right, outcome, assuming(left, outcome, outer));
  return { test, outcome, outer };
}

export function settling(test: Term, outer: Guard | undefined): Guard {
  return { test, outcome: "settled", outer };
}

/** The nearest first. */
export function guardsOf({ guard }: Place): Guard[] {
  const guards: Guard[] = [];
  for (let each = guard; each !== undefined && guards.length < MOST_GUARDS; each = each.outer) guards.push(each);
  return guards;
}

/** Whether a condition, or the value of a local in it, has a part that matches. */
export function hasPart(term: Term, matches: (part: Term) => boolean, depth: number = 0): boolean {
  if (matches(term)) return true;
  if (depth > MOST_DEPTH) return false;
  const within = (part: Term): boolean => hasPart(part, matches, depth + 1);
  if (term.kind === "operation") return term.operands.some(within);
  if (term.kind === "call") return within(term.callee) || term.args.some(within);
  if (term.kind === "field") return within(term.object);
  const value = origin(term);
  return value !== term && value.kind !== "local" && hasPart(value, matches, depth + MOST_DEPTH / 4);
}

export function guardMentions(place: Place, matches: (part: Term) => boolean): boolean {
  return guardsOf(place).some(({ test }) => hasPart(test, matches));
}

/** Whether the way to `place` tests or assigns what `term` names. It is generous: any mention will do. */
export function isGuarded(term: Term, place: Place = term): boolean {
  if (place.guard === undefined) return false;
  const path = pathOf(term);
  return guardMentions(place, (part) => part.kind !== "operation" && pathOf(part) === path);
}

/** What a guard says is nil or false, if it says so of anything. */
export function absentBy({ test, outcome }: Guard): Term | undefined {
  if (test.kind !== "operation") return outcome === false ? test : undefined;
  const comparesWithNil = outcome !== "settled" && test.operator === (outcome ? "==" : "~=") && isNil(test.operands[1]);
  return comparesWithNil ? test.operands[0] : undefined;
}

/** Whether nil in its place raises an error. */
export function needsValue({ use }: Term): boolean {
  return use !== "read" && use !== "test";
}

/** Whether its function reaches it as a rule: it may only have left early for what some call answered. */
export function isUnconditional(place: Place): boolean {
  const isEarlyExit = ({ test, outcome }: Guard): boolean =>
    test.kind === "call" && outcome === false && place.routine.returns.some(({ guard }) => guard?.test === test);
  return guardsOf(place).every(
    (guard) => guard.outcome === "settled" || guard.test.routine !== place.routine || isEarlyExit(guard),
  );
}

/** Whether its value is tested, at once or as the first use of the local that takes it. */
export function isTested({ use, parent }: Term): boolean {
  const target = parent?.kind === "write" ? parent.target : undefined;
  if (use === "read" && parent?.kind === "call" && calledName(parent) === "type") return true;
  return use === "test" || (target?.kind === "local" && target.binding.reads[0]?.use === "test");
}

/** Whether its own function tests it on an earlier line, though perhaps not on the way here. */
export function isTestedEarlier(term: Term): boolean {
  const path = pathOf(term);
  return term.routine.references.some(
    (other) => other.use === "test" && other.line < term.line && pathOf(other) === path,
  );
}
