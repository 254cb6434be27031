/** Numbers to text as C's printf writes them, and back as its strtod reads them. */

/** Lua's own format, `%.14g`. */
export function numberToString(n: number): string {
  if ((n | 0) === n) return n === 0 && 1 / n < 0 ? "-0" : `${n}`;
  const size = Math.abs(n);
  if (size >= 1e-4 && size < 1e14) {
    // JavaScript writes the shortest text that reads back the same, so with 14 digits or fewer the two agree.
    const shortest = `${n}`;
    if (shortest.length <= 15) return shortest;
  }
  const digits = Number.isFinite(n) ? formatGeneral(size, 14, false) : formatNonFinite(n);
  return hasMinusSign(n) ? `-${digits}` : digits;
}

/** JavaScript hides the sign of NaN. On x86, arithmetic only ever makes the negative one. */
export function hasMinusSign(n: number): boolean {
  return !(n > 0 || Object.is(n, 0));
}

export function formatNonFinite(n: number): string {
  return Number.isNaN(n) ? "nan" : "inf";
}

/** Whether `size` lies exactly between two numbers of that many decimals. C then rounds to even, JavaScript up. */
function isHalfway(size: number, decimals: number): boolean {
  if (decimals >= 0) return (size * (decimals < 30 ? 2 << decimals : 2 ** (decimals + 1))) % 2 === 1;
  if (!Number.isInteger(size)) return false;
  const unit = 10n ** BigInt(-decimals);
  return (BigInt(size) % unit) * 2n === unit;
}

/** Drops the final 5 of a halfway number if that leaves an even one. */
function roundedDownToEven(exact: string): string | undefined {
  const kept = exact.slice(0, exact.endsWith(".5") ? -2 : -1);
  return kept.charCodeAt(kept.length - 1) % 2 === 0 ? kept : undefined;
}

/** Each is exact, as is every whole number with no more digits than there are of them. */
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/** Much quicker than `toFixed`. Undefined unless the error of scaling is too small to change the rounding. */
function shortFixed(size: number, decimals: number): string | undefined {
  if (decimals > 9) return undefined;
  const unit = POWERS_OF_TEN[decimals];
  const scaled = size * unit;
  const rounded = Math.round(scaled);
  if (scaled >= 1e9 || Math.abs(scaled - rounded) > 0.499) return undefined;
  const whole = Math.floor(rounded / unit);
  return decimals === 0 ? `${whole}` : `${whole}.${`${unit + rounded - whole * unit}`.slice(1)}`;
}

/** `%.Nf` of a finite number without a sign. */
export function formatFixed(size: number, decimals: number): string {
  const short = shortFixed(size, decimals);
  if (short !== undefined) return short;
  if (size >= 1e21) return BigInt(size) + (decimals > 0 ? `.${"0".repeat(decimals)}` : "");
  const even = isHalfway(size, decimals) ? roundedDownToEven(size.toFixed(decimals + 1)) : undefined;
  return even ?? size.toFixed(decimals);
}

function scientific(size: number, decimals: number): { mantissa: string; exponent: number } {
  const text = size.toExponential(decimals);
  const split = text.indexOf("e");
  const exponent = Number(text.slice(split + 1));
  const even = isHalfway(size, decimals - exponent)
    ? roundedDownToEven(size.toExponential(decimals + 1).split("e")[0])
    : undefined;
  return { mantissa: even ?? text.slice(0, split), exponent };
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
}

/** `%.Ne` of a finite number without a sign. */
export function formatExponential(size: number, decimals: number): string {
  const { mantissa, exponent } = scientific(size, decimals);
  return mantissa + exponentSuffix(exponent);
}

/** `%.Ng` of a finite number without a sign. */
export function formatGeneral(size: number, precision: number, keepZeros: boolean): string {
  const { mantissa, exponent } = scientific(size, precision - 1);
  const digits = mantissa[0] + mantissa.slice(2);
  if (exponent < -4 || exponent >= precision) return withPoint(digits, 1, keepZeros) + exponentSuffix(exponent);
  if (exponent < 0) return withPoint("0".repeat(-exponent) + digits, 1, keepZeros);
  return withPoint(digits, exponent + 1, keepZeros);
}

function withPoint(digits: string, point: number, keepZeros: boolean): string {
  let end = digits.length;
  while (!keepZeros && end > point && digits[end - 1] === "0") end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}

const DECIMAL = /^[\t-\r ]*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?[\t-\r ]*$/i;
const HEXADECIMAL = /^[\t-\r ]*([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?[\t-\r ]*$/i;
const NON_FINITE = /^[\t-\r ]*([-+]?)(?:(inf|infinity)|nan(?:\(\w*\))?)[\t-\r ]*$/i;

const [MINUS, POINT, ZERO] = Buffer.from("-.0");

/** For a few plain digits, with which one division rounds correctly. */
function parseShort(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > POWERS_OF_TEN.length) return undefined;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let at = start; at < length; at++) {
    const byte = text.charCodeAt(at);
    if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
    else if (byte === POINT && point < 0 && at > start) point = at;
    else return undefined;
  }
  if (length === start) return undefined;
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[length - 1 - point];
  return start === 1 ? -size : size;
}

function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const hexadecimal = HEXADECIMAL.exec(text);
  if (hexadecimal) {
    const [, sign, whole, fraction = "", exponent = "0"] = hexadecimal;
    const mantissa = Number(`0x${whole}${fraction}`);
    const size = mantissa && mantissa * 2 ** (Number(exponent) - 4 * fraction.length);
    return sign === "-" ? -size : size;
  }
  const nonFinite = NON_FINITE.exec(text);
  if (nonFinite) return nonFinite[2] ? Number(`${nonFinite[1]}Infinity`) : Number.NaN;
  const terminator = text.indexOf("\0");
  return terminator < 0 ? undefined : parseNumber(text.slice(0, terminator));
}

/** A number, or the number that a string spells; otherwise nil. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" ? (parseShort(value) ?? parseNumber(value)) : undefined;
}
