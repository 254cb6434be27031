import { argumentError, checkInteger, checkNumber } from "../arguments.ts";
import { raise } from "../errors.ts";
import { power } from "../power.ts";
import type { LuaState } from "../state.ts";
import type { Table } from "../table.ts";
import { type Code, NONE, type Results, type Value } from "../value.ts";
import { libraryOf } from "./library.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;

/** A whole number from `low` to `high`. The generator's range includes 1, hence the clamp. */
function randomBetween(fraction: number, low: number, high: number, position: number): number {
  if (low > high) argumentError(position, "interval is empty");
  return Math.min(Math.floor(fraction * (high - low + 1)) + low, high);
}

function random(fraction: number, args: Value[]): number {
  if (args.length === 0) return fraction;
  if (args.length === 1) return randomBetween(fraction, 1, checkInteger(args[0], 1), 1);
  if (args.length === 2) return randomBetween(fraction, checkInteger(args[0], 1), checkInteger(args[1], 2), 2);
  return raise("wrong number of arguments");
}

// Not Math.min and Math.max, which treat NaN and -0 in their own way.
function min(...args: Value[]): number {
  let lowest = checkNumber(args[0], 1);
  for (let i = 1; i < args.length; i++) {
    const n = checkNumber(args[i], i + 1);
    if (n < lowest) lowest = n;
  }
  return lowest;
}

function max(...args: Value[]): number {
  let highest = checkNumber(args[0], 1);
  for (let i = 1; i < args.length; i++) {
    const n = checkNumber(args[i], i + 1);
    if (n > highest) highest = n;
  }
  return highest;
}

function modf(value: Value): Results {
  const n = checkNumber(value, 1);
  return [Math.trunc(n), Math.abs(n) === Number.POSITIVE_INFINITY ? 0 * Math.sign(n) : n % 1];
}

/** In three steps, since the power of two alone may not fit in a double. */
function scaleByPowerOfTwo(n: number, power: number): number {
  const exponent = Math.max(-2200, Math.min(power, 2200));
  const third = Math.trunc(exponent / 3);
  return n * 2 ** third * 2 ** third * 2 ** (exponent - 2 * third);
}

function frexp(value: Value): Results {
  const n = checkNumber(value, 1);
  if (n === 0 || !Number.isFinite(n)) return [n, 0];
  let exponent = Math.floor(Math.log2(Math.abs(n))) + 1;
  // The logarithm may round across a power of two.
  const size = Math.abs(scaleByPowerOfTwo(n, -exponent));
  if (size < 0.5) exponent--;
  else if (size >= 1) exponent++;
  return [scaleByPowerOfTwo(n, -exponent), exponent];
}

/** Those that every state shares, so that compiled code can know them. */
export const mathFunctions: Record<string, Code> = {
  abs: (x) => Math.abs(checkNumber(x, 1)),
  acos: (x) => Math.acos(checkNumber(x, 1)),
  asin: (x) => Math.asin(checkNumber(x, 1)),
  atan: (x) => Math.atan(checkNumber(x, 1)),
  atan2: (y, x) => Math.atan2(checkNumber(y, 1), checkNumber(x, 2)),
  ceil: (x) => Math.ceil(checkNumber(x, 1)),
  cos: (x) => Math.cos(checkNumber(x, 1)),
  cosh: (x) => Math.cosh(checkNumber(x, 1)),
  deg: (x) => checkNumber(x, 1) / RADIANS_PER_DEGREE,
  exp: (x) => Math.exp(checkNumber(x, 1)),
  floor: (x) => Math.floor(checkNumber(x, 1)),
  fmod: (x, y) => checkNumber(x, 1) % checkNumber(y, 2),
  frexp,
  ldexp: (x, exponent) => scaleByPowerOfTwo(checkNumber(x, 1), checkInteger(exponent, 2)),
  log: (x) => Math.log(checkNumber(x, 1)),
  log10: (x) => Math.log10(checkNumber(x, 1)),
  max,
  min,
  modf,
  pow: (x, y) => power(checkNumber(x, 1), checkNumber(y, 2)),
  rad: (x) => checkNumber(x, 1) * RADIANS_PER_DEGREE,
  sin: (x) => Math.sin(checkNumber(x, 1)),
  sinh: (x) => Math.sinh(checkNumber(x, 1)),
  sqrt: (x) => Math.sqrt(checkNumber(x, 1)),
  tan: (x) => Math.tan(checkNumber(x, 1)),
  tanh: (x) => Math.tanh(checkNumber(x, 1)),
};

export function openMath(state: LuaState): Table {
  const library = libraryOf({
    ...mathFunctions,
    random: (...args) => random(state.luck.applyTo(state.random.next()), args),
    randomseed: (seed) => {
      state.random.seed(checkInteger(seed, 1));
      return NONE;
    },
  });
  library.set("mod", library.get("fmod"));
  library.set("pi", Math.PI);
  library.set("huge", Number.POSITIVE_INFINITY);
  return library;
}
