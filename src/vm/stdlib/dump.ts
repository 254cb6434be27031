// `string.dump` gives a reference to code in this process, not bytecode, so no forged program can be loaded.
import { checkFunction } from "../arguments.ts";
import { Cell } from "../cell.ts";
import { LuaError, raise } from "../errors.ts";
import { enterClosure } from "../interpreter/calling.ts";
import type { LuaState } from "../state.ts";
import { running } from "../thread.ts";
import { LuaFunction, type Value } from "../value.ts";

const ESCAPE = "\x1b";
const SIGNATURE = `${ESCAPE}LuaQ`;

export function dump(state: LuaState, fn: Value): string {
  const proto = checkFunction(fn, 1).p ?? raise("unable to dump given function");
  const known = state.dumped.indexOf(proto);
  return `${SIGNATURE}${known >= 0 ? known : state.dumped.push(proto) - 1}`;
}

/** Undefined for source text. The upvalues of a loaded function are nil, as in Lua 5.1. */
export function undump(state: LuaState, text: string): LuaFunction | undefined {
  if (!text.startsWith(ESCAPE)) return undefined;
  if (!state.trusted) throw new LuaError("precompiled chunks are not loaded");
  const proto = state.dumped.find((_, at) => text === `${SIGNATURE}${at}`);
  if (proto === undefined) throw new LuaError("binary string: bad header in precompiled chunk");
  const cells = proto.upvalues.map((_, at) => new Cell(at === 0 ? running.thread.globals : undefined));
  return new LuaFunction(enterClosure, proto, cells);
}
