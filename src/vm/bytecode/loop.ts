// Runs bytecode. One small loop serves all the functions that are not hot, which in a game is nearly all: as
// JavaScript of their own they would not fit the processor's cache, and V8 would take long to optimise them.
import type { Cell } from "../cell.ts";
import { yieldFunction } from "../interpreter/calling.ts";
import { nextItem } from "../iterators.ts";
import { getItem, setItem, sizeOf } from "../jit/access.ts";
import { checkLimits } from "../limits.ts";
import { arithmetic, equals, lessOrEqual, lessThan } from "../operators.ts";
import { CALL_HEAT, type Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { ceilLog2 } from "../tables/layout.ts";
import { newValues } from "../tables/parts.ts";
import { type Coroutine, EXPOSED, type Frame, running, STEPPED, SUSPENDABLE } from "../thread.ts";
import { LuaFunction, NONE, type Results, type Value } from "../value.ts";
import { arena, Bc } from "./codes.ts";
import { readField, writeField } from "./sites.ts";
import { callWithMany, iterate, runUncommon, takeResults } from "./uncommon.ts";

/** A frame's registers are made anew this often, since V8 stores into a young array without bookkeeping. */
const RENEWAL_MASK = 0x3ff;
const LEAST_REGISTERS = 32;

/** In place of results, from a suspendable frame that has stopped at a call. */
export const AT_CALL: Value[] = [];

export function renewRegisters(frame: Frame, size: number): void {
  frame.registers = newValues(1 << ceilLog2(Math.max(size, LEAST_REGISTERS)));
}

/** Enters the frame of a function with bytecode. Its arguments are yet to be put into the registers. */
function openFrame(thread: Coroutine, fn: LuaFunction, size: number): Frame {
  const { frames } = thread;
  const depth = thread.depth + 1;
  const frame = depth < frames.length ? frames[depth] : thread.spareFrame();
  frame.uses = (frame.uses + 1) & RENEWAL_MASK;
  if (frame.uses === 0 || frame.registers.length < size) renewRegisters(frame, size);
  if (frame.fn !== fn) frame.fn = fn;
  frame.callstatus = EXPOSED;
  thread.depth = depth;
  return frame;
}

export function enterBytecode(thread: Coroutine, fn: LuaFunction, args: Value[]): Frame {
  const { numparams, isVararg, maxstacksize, frameSize } = fn.p as Proto;
  if (--running.fuel < 0) checkLimits();
  const frame = openFrame(thread, fn, frameSize);
  const registers: unknown[] = frame.registers;
  for (let at = 0; at < numparams; at++) registers[at] = at < args.length ? args[at] : undefined;
  if (isVararg) registers[maxstacksize] = numparams === 0 ? args : args.slice(numparams);
  return frame;
}

export function cannotYield(fn: LuaFunction): boolean {
  return fn.p === null ? fn !== yieldFunction : fn.p.outline().callsNothing;
}

/** Has a suspendable frame stop at the operation at `pc`, if that is a call which may yield. */
function stopsAt(ci: Frame, pc: number, called: Value): boolean {
  const code = arena[pc] & 0xff;
  if (code !== Bc.Call && code !== Bc.CallWithList && code !== Bc.CallToIterate) return false;
  if (called instanceof LuaFunction && cannotYield(called) && !(ci.callstatus & STEPPED)) return false;
  ci.l_savedpc = arena[pc + 1];
  ci.offset = pc - ((ci.fn as LuaFunction).p as Proto).entry;
  return true;
}

/** `offset` counts words from the function's entry. */
export function run(thread: Coroutine, ci: Frame, fn: LuaFunction, offset: number): Results {
  const proto = fn.p as Proto;
  const R = ci.registers as Value[];
  const K = proto.constants;
  // Read inside the loop, it would not be known to V8 as a constant.
  const words = arena;
  let pc = (proto.entry + offset) | 0;
  for (;;) {
    const head = words[pc];
    const a = (head >> 8) & 0xfff;
    switch (head & 0xff) {
      case Bc.Move:
        R[a] = R[head >> 20];
        pc += 1;
        break;
      case Bc.Constant:
        R[a] = K[words[pc + 1]];
        pc += 2;
        break;
      case Bc.Nil:
        for (let at = a + (head >> 20); at >= a; at--) R[at] = undefined;
        pc += 1;
        break;
      case Bc.Boolean:
        R[a] = head >> 20 !== 0;
        pc += 1;
        break;
      case Bc.Upvalue:
        R[a] = fn.upvals[head >> 20].value;
        pc += 1;
        break;
      case Bc.Unbox:
        R[a] = (R[head >> 20] as unknown as Cell).value;
        pc += 1;
        break;
      case Bc.Global:
      case Bc.Field: {
        const object = (head & 0xff) === Bc.Field ? R[head >> 20] : fn.environment;
        const slot = words[pc + 4];
        const value =
          object instanceof Table && object.tag === words[pc + 3] && slot >= 0 ? object.values[slot] : undefined;
        R[a] = value !== undefined ? value : readField(object, pc);
        pc += 9;
        break;
      }
      case Bc.Method: {
        const object = R[head >> 20];
        R[a + 1] = object;
        R[a] = readField(object, pc);
        pc += 9;
        break;
      }
      case Bc.Item: {
        const y = words[pc + 2];
        R[a] = getItem(R[head >> 20], y < 0 ? K[~y] : R[y], words[pc + 1]);
        pc += 3;
        break;
      }
      case Bc.SetField: {
        const y = words[pc + 3];
        writeField(R[a], y < 0 ? K[~y] : R[y], pc);
        pc += 6;
        break;
      }
      case Bc.SetItem: {
        const x = words[pc + 2];
        const y = words[pc + 3];
        setItem(R[a], x < 0 ? K[~x] : R[x], y < 0 ? K[~y] : R[y], words[pc + 1]);
        pc += 4;
        break;
      }
      case Bc.Add:
      case Bc.Subtract:
      case Bc.Multiply:
      case Bc.Divide: {
        const x = words[pc + 2];
        const y = words[pc + 3];
        const left = x < 0 ? K[~x] : R[x];
        const right = y < 0 ? K[~y] : R[y];
        const code = head & 0xff;
        if (typeof left === "number" && typeof right === "number") {
          if (code === Bc.Add) R[a] = left + right;
          else if (code === Bc.Subtract) R[a] = left - right;
          else R[a] = code === Bc.Multiply ? left * right : left / right;
        } else {
          ci.l_savedpc = words[pc + 1];
          R[a] = arithmetic(head >> 20, left, right);
        }
        pc += 4;
        break;
      }
      case Bc.Not: {
        const value = R[head >> 20];
        R[a] = value === undefined || value === false;
        pc += 1;
        break;
      }
      case Bc.Length:
        R[a] = sizeOf(R[head >> 20], words[pc + 1]);
        pc += 2;
        break;
      case Bc.Jump:
        pc = words[pc + 1];
        break;
      case Bc.IfTrue: {
        const value = R[a];
        pc = value !== undefined && value !== false ? words[pc + 1] : pc + 2;
        break;
      }
      case Bc.IfFalse: {
        const value = R[a];
        pc = value === undefined || value === false ? words[pc + 1] : pc + 2;
        break;
      }
      case Bc.IfNil:
        pc = R[a] === undefined ? words[pc + 1] : pc + 2;
        break;
      case Bc.IfNotNil:
        pc = R[a] !== undefined ? words[pc + 1] : pc + 2;
        break;
      case Bc.IfEqual: {
        const x = words[pc + 2];
        const y = words[pc + 3];
        const left = x < 0 ? K[~x] : R[x];
        const right = y < 0 ? K[~y] : R[y];
        let holds = left === right;
        if (!holds && typeof right === "object") {
          ci.l_savedpc = words[pc + 1];
          holds = equals(left, right);
        }
        pc = words[pc + (holds ? 4 : 5)];
        break;
      }
      case Bc.IfLess:
      case Bc.IfAtMost: {
        const x = words[pc + 2];
        const y = words[pc + 3];
        const left = x < 0 ? K[~x] : R[x];
        const right = y < 0 ? K[~y] : R[y];
        const isStrict = (head & 0xff) === Bc.IfLess;
        let holds: boolean;
        if (typeof left === "number" && typeof right === "number") holds = isStrict ? left < right : left <= right;
        else {
          ci.l_savedpc = words[pc + 1];
          holds = (isStrict ? lessThan : lessOrEqual)(left, right);
        }
        pc = words[pc + (holds ? 4 : 5)];
        break;
      }
      case Bc.Call: {
        const callee = R[a];
        if (ci.callstatus & SUSPENDABLE && stopsAt(ci, pc, callee)) return AT_CALL;
        const count = head >> 20;
        let results: Results;
        ci.l_savedpc = words[pc + 1];
        if (!(callee instanceof LuaFunction)) results = callWithMany(R, a, count);
        else {
          const called = callee.p;
          if (
            called !== null &&
            called.directIn === running.epoch &&
            !called.isVararg &&
            thread.depth < thread.compiledDepth &&
            called.patience > 0 &&
            running.fuel > 0
          ) {
            called.patience -= CALL_HEAT;
            running.fuel--;
            const frame = openFrame(thread, callee, called.frameSize);
            const { registers } = frame;
            for (let at = called.numparams - 1; at >= 0; at--) registers[at] = at < count ? R[a + 1 + at] : undefined;
            results = run(thread, frame, callee, 0);
          } else if (count === 1) results = callee.code(R[a + 1]);
          else if (count === 2) results = callee.code(R[a + 1], R[a + 2]);
          else results = callWithMany(R, a, count);
        }
        const wanted = words[pc + 2];
        if (wanted === 1 && !Array.isArray(results)) R[a] = results;
        else if (wanted !== 0) takeResults(R, a, wanted, results);
        pc += 3;
        break;
      }
      case Bc.Return:
        thread.depth--;
        return R[a];
      case Bc.ReturnNothing:
        thread.depth--;
        return NONE;
      case Bc.Count: {
        const step = R[a + 2] as number;
        const index = (R[a] as number) + step;
        const limit = R[a + 1] as number;
        if (0 < step ? index <= limit : limit <= index) {
          R[a] = R[a + 3] = index;
          proto.patience -= words[pc + 2];
          if (--running.fuel < 0) poll(ci, pc);
          pc = words[pc + 3];
        } else pc += 4;
        break;
      }
      case Bc.Iterate: {
        const table = R[a + 1];
        const last = R[a + 2];
        let goesOn: boolean;
        proto.patience -= words[pc + 2];
        if (--running.fuel < 0) poll(ci, pc);
        if (R[a] === nextItem && table instanceof Table && typeof last === "number" && words[pc + 4] === 2) {
          const value = table.getInt(last + 1);
          R[a + 2] = R[a + 3] = last + 1;
          R[a + 4] = value;
          goesOn = value !== undefined;
        } else goesOn = iterate(ci, R, pc);
        pc = goesOn ? words[pc + 3] : pc + 5;
        break;
      }
      case Bc.Cover:
        proto.chunk.hits[words[pc + 1]]++;
        pc += 2;
        break;
      default:
        if (ci.callstatus & SUSPENDABLE && stopsAt(ci, pc, R[a])) return AT_CALL;
        pc = runUncommon(ci, fn, R, pc) | 0;
    }
  }
}

function poll(ci: Frame, pc: number): void {
  ci.l_savedpc = arena[pc + 1];
  checkLimits();
}
