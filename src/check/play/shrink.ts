import type { Step } from "../episode.ts";

/** Gives the steps up to the fault if they still meet it. */
export type Retry = (steps: Step[]) => Step[] | undefined;

const LOOK = /^sim\.offers\(|:GetBasicDisplayName\(\)$/;
const WAIT = /^sim\.(advance|tick)\(/;

/** Leaves out steps, and those that need a variable of theirs. */
function without(steps: Step[], dropped: Step[]): Step[] {
  const lost = new Set<string | undefined>();
  return steps.filter((step) => {
    const goes = dropped.includes(step) || step.uses.some((name) => lost.has(name));
    if (goes && step.binds) lost.add(step.binds);
    return !goes;
  });
}

export function withoutBareThings(steps: Step[]): Step[] {
  return without(
    steps,
    steps.filter(({ doubt }) => doubt === "bare"),
  );
}

/** Each pass names the sets of steps to try without, the boldest first. It sees the steps as they are by then. */
type Pass = (current: () => Step[]) => Iterable<Step[]>;

function* looks(current: () => Step[]): Iterable<Step[]> {
  yield current().filter(({ code }) => LOOK.test(code));
}

function* inHalves(candidates: Step[]): Iterable<Step[]> {
  for (let size = Math.ceil(candidates.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let start = 0; start < candidates.length; start += size) yield candidates.slice(start, start + size);
  }
}

function* unrelatedThings(current: () => Step[]): Iterable<Step[]> {
  const last = current().findLast(({ code }) => !WAIT.test(code));
  const things = current().filter(
    ({ binds, ...step }) => binds && step.code !== last?.code && !last?.uses.includes(binds),
  );
  yield things;
  yield things.slice(1);
  yield* inHalves(things);
}

function* anySteps(current: () => Step[]): Iterable<Step[]> {
  yield current()
    .slice(0, -1)
    .filter(({ code }) => WAIT.test(code));
  yield* inHalves(current().slice(0, -1));
}

const PASSES: Pass[] = [looks, unrelatedThings, anySteps];

/** Drops steps for as long as the fault remains, in at most `tries` runs. */
export function shrink(failing: Step[], retry: Retry, tries: number): Step[] {
  let kept = failing;
  const tried = new Set<string>();
  for (const pass of PASSES) {
    for (const dropped of pass(() => kept)) {
      const fewer = without(kept, dropped);
      const key = JSON.stringify(fewer);
      if (fewer.length === kept.length || tried.has(key)) continue;
      if (tried.size >= tries) return kept;
      tried.add(key);
      kept = retry(fewer) ?? kept;
    }
  }
  return kept;
}
