import { encodeFunction } from "./encoding.ts";
import type { ChunkRecord, FunctionBody, FunctionNames } from "./format.ts";
import { SourceError } from "./lexer.ts";
import { parse } from "./parser.ts";
import { compileFunction } from "./statements.ts";

/** Compiles Lua 5.1 source to Fengari's instructions, laid out as format.ts says. Throws a SourceError. */
export function compile(source: string, countLines: boolean): Buffer {
  const texts: string[] = [];
  const coveredLines = countLines ? new Set<number>() : undefined;
  let size = 0;
  let namesLocalAccess = false;
  let namesHooks = false;
  const write = (body: FunctionBody, names: FunctionNames): [number, number] => {
    const text = encodeFunction(body, names);
    namesLocalAccess ||= body.constants.includes("getlocal") || body.constants.includes("setlocal");
    namesHooks ||= body.constants.includes("sethook");
    texts.push(text);
    size += text.length;
    return [size - text.length, size];
  };
  try {
    const main = compileFunction(parse(source), { coveredLines, write });
    const counters = countLines ? 2 * source.split(/[\r\n]/).length + 2 : 0;
    const record: ChunkRecord = {
      main,
      coveredLines: [...(coveredLines ?? [])],
      counters,
      namesLocalAccess,
      namesHooks,
    };
    return Buffer.from(`${texts.join("")}\n${JSON.stringify(record)}`, "latin1");
  } catch (error) {
    // A chain of thousands of calls or fields is deeper than the JavaScript stack.
    throw error instanceof RangeError ? new SourceError(1, "function or expression too complex") : error;
  }
}
