// C's pow. JavaScript's is often off in the last digit, even for 10 ^ -5, and gives NaN in a few cases where C gives 1.

/** Splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
/** Within this range of results, no step below overflows or loses digits. */
const SAFE = 1e290;

/** What rounding took from the product of `a` and `b`. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** Squares and multiplies at twice a double's precision, then rounds once. */
function wholePower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  let high = 1;
  let low = 0;
  for (let step = 2 * (31 - Math.clz32(count)) + 1; step >= 0; step--) {
    const squares = step % 2 === 1;
    if (!squares && ((count >> (step >> 1)) & 1) === 0) continue;
    const factor = squares ? high : base;
    const product = high * factor;
    const error = productError(high, factor) + (squares ? 2 : 1) * low * factor;
    high = product + error;
    low = error - (high - product);
  }
  if (exponent >= 0) return high;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  const rough = base ** exponent;
  const size = Math.abs(rough);
  return (exponent | 0) === exponent && exponent !== 0 && size < SAFE && size > 1 / SAFE
    ? wholePower(base, exponent)
    : rough;
}
