// One function as bytes: its numbers, seven bits to a byte, then its lists and its names as two JSON texts.
import type { FunctionBody, FunctionNames } from "./format.ts";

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
  const lists = JSON.stringify([body.constants, body.templates, body.functions]);
  const head = [parameters, Number(vararg), registers, firstLine, lastLine, lists.length, code.length];
  return numberBytes(head.concat(Array.from(code))) + lists + JSON.stringify(names);
}

/** Its `code` holds only until the next body is decoded. `namesAt` is where the text of its names begins. */
export function decodeBody(bytes: Buffer, start: number): FunctionBody & { namesAt: number } {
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
  const namesAt = position + listsSize;
  const [constants, templates, functions] = JSON.parse(bytes.toString("latin1", position, namesAt));
  return { code, constants, templates, functions, parameters, vararg, registers, firstLine, lastLine, namesAt };
}

export function decodeNames(bytes: Buffer, start: number, end: number): FunctionNames {
  return JSON.parse(bytes.toString("latin1", start, end));
}
