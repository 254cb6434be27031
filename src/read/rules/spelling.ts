/** Whether one edit, a swap of neighbours or a change of case turns one into the other. */
function isNear(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1) return false;
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restMatches = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restMatches(2, 2);
  return restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1) || isSwap;
}

/** A name that `name` is probably a slip for. */
export function nearestTo(name: string, names: Iterable<string>): string | undefined {
  if (name.length < 4) return undefined;
  for (const each of names) if (each !== name && isNear(name, each)) return each;
  return undefined;
}

const SUGGESTION = "Did you mean";

export function isSuggestion(hint: string | undefined): boolean {
  return hint?.startsWith(SUGGESTION) === true;
}

export function didYouMean(name: string, names: Iterable<string>): string | undefined {
  const nearest = nearestTo(name, names);
  return nearest && `${SUGGESTION} ${nearest}?`;
}
