// One function as bytes: its numbers, seven bits to a byte, then JSON texts: its lists, its dormant templates, its names.
import type { FunctionBody, FunctionNames, Template, UnreadTemplate } from "./format.ts";
import { isDormant } from "./templates.ts";

/** Its `code` holds only until the next body is decoded. */
export interface DecodedBody extends Omit<FunctionBody, "templates"> {
  templates: (Template | UnreadTemplate)[];
  /** Where the text of its names begins. */
  namesAt: number;
}

let decoded = new Int32Array(1 << 12);
let position = 0;

function numberBytes(numbers: number[]): string {
  const bytes = Buffer.allocUnsafe(5 * numbers.length);
  let size = 0;
  for (const number of numbers) {
    // The sign goes to the lowest bit.
    let bits = ((number << 1) ^ (number >> 31)) >>> 0;
    for (; bits > 0x7f; bits >>>= 7) bytes[size++] = bits | 0x80;
    bytes[size++] = bits;
  }
  return bytes.toString("latin1", 0, size);
}

function nextNumber(bytes: Buffer): number {
  let bits = 0;
  for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
    byte = bytes[position++];
    bits |= (byte & 0x7f) << shift;
  }
  return (bits >>> 1) ^ -(bits & 1);
}

/** Gives a string of bytes. */
export function encodeFunction(body: FunctionBody, names: FunctionNames): string {
  const { parameters, vararg, registers, firstLine, lastLine, code } = body;
  let dormant = "";
  // The length of its text stands in the list for a dormant template.
  const templates = body.templates.map((template) => {
    if (!isDormant(template)) return template;
    const text = JSON.stringify(template);
    dormant += text;
    return text.length;
  });
  const lists = JSON.stringify([body.constants, templates, body.functions]);
  const head = [parameters, Number(vararg), registers, firstLine, lastLine, lists.length, code.length];
  return numberBytes(head.concat(Array.from(code))) + lists + dormant + JSON.stringify(names);
}

function unread(bytes: Buffer, start: number, end: number): UnreadTemplate {
  return () => JSON.parse(bytes.toString("latin1", start, end));
}

export function decodeBody(bytes: Buffer, start: number): DecodedBody {
  position = start;
  const parameters = nextNumber(bytes);
  const vararg = nextNumber(bytes) === 1;
  const registers = nextNumber(bytes);
  const firstLine = nextNumber(bytes);
  const lastLine = nextNumber(bytes);
  const listsSize = nextNumber(bytes);
  const count = nextNumber(bytes);
  if (count > decoded.length) decoded = new Int32Array(2 * count);
  const code = decoded.subarray(0, count);
  for (let at = 0; at < count; at++) code[at] = nextNumber(bytes);
  let namesAt = position + listsSize;
  const [constants, templates, functions] = JSON.parse(bytes.toString("latin1", position, namesAt));
  for (let at = 0; at < templates.length; at++) {
    const size = templates[at];
    if (typeof size !== "number") continue;
    templates[at] = unread(bytes, namesAt, namesAt + size);
    namesAt += size;
  }
  return { code, constants, templates, functions, parameters, vararg, registers, firstLine, lastLine, namesAt };
}

export function decodeNames(bytes: Buffer, start: number, end: number): FunctionNames {
  return JSON.parse(bytes.toString("latin1", start, end));
}
