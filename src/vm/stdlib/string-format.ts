import { argumentError, checkNumber, checkString } from "../arguments.ts";
import { raise } from "../errors.ts";
import { checkStringSize } from "../limits.ts";
import { formatExponential, formatFixed, formatGeneral, formatNonFinite, hasMinusSign } from "../numbers.ts";
import type { Value } from "../value.ts";

/** One `%` directive, with the literal text that precedes it. */
interface Directive {
  before: string;
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
  mistake: string | undefined;
}

interface Template {
  directives: Directive[];
  after: string;
}

const DIRECTIVE = /%(?:%|([-+ #0]*)(\d*)(?:\.(\d*))?([^\0]?))/g;
const MAX_CACHED_TEMPLATES = 2000;
const templates = new Map<string, Template>();

function parseTemplate(source: string): Template {
  const directives: Directive[] = [];
  let before = "";
  let copied = 0;
  for (const found of source.matchAll(DIRECTIVE)) {
    const [whole, flags, width, precision, conversion] = found;
    before += source.slice(copied, found.index);
    copied = found.index + whole.length;
    if (whole === "%%") {
      before += "%";
      continue;
    }
    let mistake: string | undefined;
    if (flags.length > 5) mistake = "invalid format (repeated flags)";
    else if (width.length > 2 || precision?.length > 2) mistake = "invalid format (width or precision too long)";
    directives.push({
      before,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      mistake,
    });
    before = "";
  }
  return { directives, after: before + source.slice(copied) };
}

function templateOf(source: string): Template {
  let template = templates.get(source);
  if (template === undefined) {
    if (templates.size >= MAX_CACHED_TEMPLATES) templates.clear();
    template = parseTemplate(source);
    templates.set(source, template);
  }
  return template;
}

export function format(...args: Value[]): string {
  const { directives, after } = templateOf(checkString(args[0], 1));
  let result = "";
  for (let i = 0; i < directives.length; i++) {
    if (i + 1 >= args.length) argumentError(i + 2, "no value");
    const piece = convert(directives[i], args[i + 1], i + 2);
    checkStringSize(result.length + piece.length);
    result += directives[i].before + piece;
  }
  return result + after;
}

function convert(directive: Directive, value: Value, position: number): string {
  if (directive.mistake !== undefined) raise(directive.mistake);
  switch (directive.conversion) {
    case "s":
      return formatString(directive, checkString(value, position));
    case "d":
    case "i":
      return formatSigned(directive, checkNumber(value, position));
    case "o":
    case "u":
    case "x":
    case "X":
      return formatUnsigned(directive, checkNumber(value, position));
    case "e":
    case "E":
    case "f":
    case "g":
    case "G":
      return formatFloat(directive, checkNumber(value, position));
    case "c":
      return untilZero(padded(directive, characterOf(checkNumber(value, position))));
    case "q":
      return quote(checkString(value, position));
    default:
      return raise(`invalid option '%${directive.conversion}' to 'format'`);
  }
}

function padded({ flags, width }: Directive, text: string): string {
  if (text.length >= width) return text;
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** Pads with zeros between the sign and the digits, if the flags say so. */
function paddedNumber(directive: Directive, prefix: string, digits: string): string {
  const { flags, width } = directive;
  if (width === 0) return prefix + digits;
  if (flags.includes("0") && !flags.includes("-")) return prefix + digits.padStart(width - prefix.length, "0");
  return padded(directive, prefix + digits);
}

function signOf({ flags }: Directive, isNegative: boolean): string {
  if (isNegative) return "-";
  if (flags === "") return "";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function untilZero(text: string): string {
  const zero = text.indexOf("\0");
  return zero < 0 ? text : text.slice(0, zero);
}

function formatString(directive: Directive, text: string): string {
  // Only a long string bypasses C's sprintf, which stops at a zero byte.
  if (directive.precision === undefined) return text.length >= 100 ? text : padded(directive, untilZero(text));
  return padded(directive, untilZero(text.slice(0, directive.precision)));
}

const QUOTED: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\\n", "\r": "\\r", "\0": "\\000" };

/** What a C `int` cannot hold becomes the least one, whose low byte is 0. */
function characterOf(code: number): string {
  return String.fromCharCode(Math.abs(code) < 2 ** 31 ? code & 0xff : 0);
}

function quote(text: string): string {
  return `"${text.replace(/["\\\n\r\0]/g, (character) => QUOTED[character])}"`;
}

function formatWhole(directive: Directive, prefix: string, digits: string): string {
  const { precision } = directive;
  if (precision === undefined) return paddedNumber(directive, prefix, digits);
  return padded(directive, prefix + (digits === "0" ? "" : digits).padStart(precision, "0"));
}

/** C's conversion to a 64-bit integer on x86, where whatever does not fit becomes the lowest one. */
function toLong(n: number): bigint {
  return Math.abs(n) < 2 ** 63 ? BigInt(Math.trunc(n)) : -(2n ** 63n);
}

function formatSigned(directive: Directive, n: number): string {
  const whole = Math.abs(n) < 2 ** 53 ? Math.trunc(n) : toLong(n);
  return formatWhole(directive, signOf(directive, whole < 0), `${whole < 0 ? -whole : whole}`);
}

function toUnsignedLong(n: number): number | bigint {
  if (n >= 0 && n < 2 ** 53) return Math.trunc(n);
  if (n >= 2 ** 63) return n < 2 ** 64 ? BigInt(n) : 0;
  return BigInt.asUintN(64, toLong(n));
}

function formatUnsigned(directive: Directive, n: number): string {
  const { conversion, flags, precision } = directive;
  const digits = toUnsignedLong(n).toString(conversion === "o" ? 8 : conversion === "u" ? 10 : 16);
  let prefix = "";
  if (flags.includes("#") && conversion === "o") {
    if (digits === "0" ? precision === 0 : digits.length >= (precision ?? 0)) prefix = "0";
  } else if (flags.includes("#") && conversion !== "u" && digits !== "0") {
    prefix = "0x";
  }
  const text = formatWhole(directive, prefix, digits);
  return conversion === "X" ? text.toUpperCase() : text;
}

function floatDigits({ conversion, flags, precision = 6 }: Directive, size: number): string {
  const alternate = flags.includes("#");
  let digits: string;
  if (conversion === "f") digits = formatFixed(size, precision);
  else if (conversion === "e" || conversion === "E") digits = formatExponential(size, precision);
  else digits = formatGeneral(size, Math.max(precision, 1), alternate);
  return alternate && !digits.includes(".") ? digits.replace(/e|$/, ".$&") : digits;
}

function formatFloat(directive: Directive, n: number): string {
  const sign = signOf(directive, hasMinusSign(n));
  const text = Number.isFinite(n)
    ? paddedNumber(directive, sign, floatDigits(directive, Math.abs(n)))
    : padded(directive, sign + formatNonFinite(n));
  return directive.conversion === "E" || directive.conversion === "G" ? text.toUpperCase() : text;
}
