import { isUtf8 } from "node:buffer";

const NOT_ASCII = /[\u0080-\uffff]/;

/** Western text has accented letters one at a time among plain ones; GBK has runs of them. */
function looksLikeGbk(line: string): boolean {
  return /[\x81-\xfe]{2}/.test(line) && !/[A-Za-z][\xc0-\xff]{1,2}[a-z]/.test(line);
}

function decodeLegacy(line: string): string {
  const bytes = Buffer.from(line, "latin1");
  if (looksLikeGbk(line)) {
    const text = new TextDecoder("gbk").decode(bytes);
    if (!text.includes("\ufffd")) return text;
  }
  return new TextDecoder("windows-1252").decode(bytes);
}

/**
 * Bytes as text for a person. Files do not declare their encoding, so each line that is not UTF-8 is shown as GBK or
 * else as Windows-1252. Only reports use this: Lua always gets the bytes.
 */
export function readable(bytes: Uint8Array | string): string {
  const raw = typeof bytes === "string" ? bytes : Buffer.from(bytes).toString("latin1");
  if (!NOT_ASCII.test(raw)) return raw;
  const decodeLine = (line: string): string => {
    const encoded = Buffer.from(line, "latin1");
    return isUtf8(encoded) ? encoded.toString() : decodeLegacy(line);
  };
  return raw
    .split("\n")
    .map(decodeLine)
    .join("\n")
    .replace(/^\ufeff/, "");
}

export const BYTE_ORDER_MARK_WARNING: string =
  "starts with a UTF-8 byte-order mark, which plain Lua 5.1 rejects and the game may too. Save it as UTF-8 without BOM.";

export type Source = { code: Uint8Array; hasByteOrderMark: boolean } | { refusal: string };

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff))
    return "UTF-32";
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return "UTF-16";
  const zeroesAlternate = bytes.length >= 4 && ((a && !b && c && !d) || (!a && b && !c && d));
  return zeroesAlternate ? "UTF-16" : undefined;
}

/** The Lua code in a file as an editor saved it, or why the game could not load it. */
export function decodeSource(bytes: Uint8Array): Source {
  const encoding = wideEncoding(bytes);
  if (encoding) return { refusal: `is saved as ${encoding}, which Lua cannot read. Save it as UTF-8.` };
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { code: hasByteOrderMark ? bytes.subarray(3) : bytes, hasByteOrderMark };
}
