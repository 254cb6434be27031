// The operations that the loop hands on. Each path that it takes for the first time has V8 optimise it all again.
import { Cell } from "../cell.ts";
import { argTable, copyModel, modelOf, storeItems } from "../constructors.ts";
import { enterClosure } from "../interpreter/calling.ts";
import { ipairs, nextEntry, nextItem, pairs } from "../iterators.ts";
import { setField } from "../jit/access.ts";
import { poll } from "../limits.ts";
import { arithmetic, callable, callHandler, concat, loopBound } from "../operators.ts";
import { environmentAlone, newUpvalues, type Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { newArray } from "../tables/parts.ts";
import { Walk } from "../tables/walk.ts";
import type { Frame } from "../thread.ts";
import { LuaFunction, type Results, type Value } from "../value.ts";
import { A_SHIFT, arena, B_SHIFT, Bc } from "./codes.ts";

/** Besides values, a register may hold a cell, a list or a walk. */
function hold(R: Value[], register: number, held: Cell | Results | Walk): void {
  R[register] = held as Value;
}

function heldIn<Held>(R: Value[], register: number): Held {
  return R[register] as Held;
}

/** For a few values, `slice` costs more than the copying. */
function copyOf(R: Value[], start: number, count: number): Value[] {
  if (count > 4) return R.slice(start, start + count);
  const list = newArray(count);
  for (let at = 0; at < count; at++) list[at] = R[start + at];
  return list;
}

/** The `count` registers from `start`. If it is negative, the last of them holds all the results of a call. */
export function listOf(R: Value[], start: number, count: number): Value[] {
  if (count >= 0) return copyOf(R, start, count);
  const last = heldIn<Results>(R, start - count - 1);
  if (!Array.isArray(last)) return copyOf(R, start, -count);
  if (count === -1) return last;
  const list = R.slice(start, start - count - 1);
  for (let at = 0; at < last.length; at++) list.push(last[at]);
  return list;
}

/** Calls register `a`, whatever it holds, with the registers after it. */
export function callWithMany(R: Value[], a: number, count: number): Results {
  const called = R[a];
  if (called instanceof LuaFunction) return callWithRegisters(called, R, a + 1, count);
  return callWithRegisters(callHandler(called), R, a, count + 1);
}

export function callWithList(fn: LuaFunction, args: Value[]): Results {
  return callWithRegisters(fn, args, 0, args.length);
}

function callWithRegisters(fn: LuaFunction, R: Value[], at: number, count: number): Results {
  switch (count) {
    case 0:
      return fn.code();
    case 1:
      return fn.code(R[at]);
    case 2:
      return fn.code(R[at], R[at + 1]);
    case 3:
      return fn.code(R[at], R[at + 1], R[at + 2]);
    case 4:
      return fn.code(R[at], R[at + 1], R[at + 2], R[at + 3]);
    case 5:
      return fn.code(R[at], R[at + 1], R[at + 2], R[at + 3], R[at + 4]);
    default:
      return fn.code(...R.slice(at, at + count));
  }
}

export function takeResults(R: Value[], start: number, wanted: number, results: Results): void {
  if (wanted < 0) hold(R, start, results);
  else if (Array.isArray(results)) {
    for (let at = 0; at < wanted; at++) R[start + at] = at < results.length ? results[at] : undefined;
  } else for (let at = 0; at < wanted; at++) R[start + at] = at === 0 ? results : undefined;
}

/** Makes the call that gives a generic `for` its three values. For `pairs` and `ipairs` those are known. */
function openLoop(R: Value[], a: number): void {
  const called = R[a];
  const code = called instanceof LuaFunction && R[a + 1] instanceof Table ? called.code : undefined;
  if (code === ipairs || code === pairs) {
    R[a] = code === pairs ? nextEntry : nextItem;
    R[a + 2] = code === pairs ? undefined : 0;
  } else takeResults(R, a, 3, callWithMany(R, a, 1));
}

export function startWalk(R: Value[], a: number, walkRegister: number): void {
  const table = R[a + 1];
  hold(R, walkRegister, R[a] === nextEntry && table instanceof Table ? new Walk(table, R[a + 2]) : undefined);
}

/** A turn of a generic `for`. False once it is over. */
export function iterate(ci: Frame, R: Value[], pc: number): boolean {
  const a = (arena[pc] >> A_SHIFT) & 0xfff;
  const walk = heldIn<Walk | undefined>(R, arena[pc] >> B_SHIFT);
  const variables = arena[pc + 4];
  ci.l_savedpc = arena[pc + 1];
  // Only `debug.setlocal` can change the control behind the walk's back.
  if (walk === undefined || walk.key !== R[a + 2]) {
    takeResults(R, a + 3, variables, callable(R[a]).code(R[a + 1], R[a + 2]));
    R[a + 2] = R[a + 3];
    return R[a + 3] !== undefined;
  }
  if (!walk.step()) return false;
  R[a + 2] = R[a + 3] = walk.key;
  R[a + 4] = walk.value;
  for (let at = 2; at < variables; at++) R[a + 3 + at] = undefined;
  return true;
}

function makeClosure(parent: LuaFunction, child: Proto, R: Value[]): LuaFunction {
  const { upvalues } = child;
  const { upvals } = parent;
  const code = child.compiled ?? enterClosure;
  if (upvalues.length === 1) return new LuaFunction(code, child, environmentAlone(upvals));
  const cells = newUpvalues(upvalues.length);
  for (let at = 0; at < cells.length; at++) {
    const { instack, idx } = upvalues[at];
    cells[at] = instack ? heldIn<Cell>(R, idx) : upvals[idx];
  }
  return new LuaFunction(code, child, cells);
}

function operand({ constants }: Proto, R: Value[], word: number): Value {
  const at = arena[word];
  return at < 0 ? constants[~at] : R[at];
}

/** Runs the operation at `pc`, and gives the next one. */
export function runUncommon(ci: Frame, fn: LuaFunction, R: Value[], pc: number): number {
  const proto = fn.p as Proto;
  const head = arena[pc];
  const a = (head >> A_SHIFT) & 0xfff;
  const b = head >> B_SHIFT;
  const first = arena[pc + 1];
  switch (head & 0xff) {
    case Bc.SetUpvalue:
      fn.upvals[b].assign(R[a]);
      return pc + 1;
    case Bc.Box:
      hold(R, a, new Cell(R[a]));
      return pc + 1;
    case Bc.SetBox:
      heldIn<Cell>(R, a).assign(R[b]);
      return pc + 1;
    case Bc.SetGlobal:
      setField(fn.environment, arena[pc + 2], operand(proto, R, pc + 3), first);
      return pc + 4;
    case Bc.NewTable:
      R[a] = new Table(first, arena[pc + 2]);
      return pc + 3;
    case Bc.Template:
      R[a] = copyModel(modelOf(proto, first));
      return pc + 2;
    case Bc.SetList:
      storeItems(R[a] as Table, first, listOf(R, a + 1, arena[pc + 2]));
      return pc + 3;
    case Bc.Closure:
      R[a] = makeClosure(fn, proto.p[first], R);
      return pc + 2;
    case Bc.Arithmetic:
      ci.l_savedpc = first;
      R[a] = arithmetic(b, operand(proto, R, pc + 2), operand(proto, R, pc + 3));
      return pc + 4;
    case Bc.Concat: {
      ci.l_savedpc = first;
      let value = R[b];
      for (let at = b - 1; at >= a; at--) value = concat(R[at], value, at);
      R[a] = value;
      return pc + 2;
    }
    case Bc.Varargs:
      takeResults(R, a, first, heldIn<Value[]>(R, b));
      return pc + 2;
    case Bc.ArgTable:
      R[a] = argTable(heldIn<Value[]>(R, b));
      return pc + 1;
    case Bc.CallWithList: {
      const args = listOf(R, a + 1, -b);
      const called = R[a];
      ci.l_savedpc = first;
      ci.passed = args.length;
      const results =
        called instanceof LuaFunction ? callWithList(called, args) : callHandler(called).code(called, ...args);
      takeResults(R, a, arena[pc + 2], results);
      return pc + 3;
    }
    case Bc.Pack:
      hold(R, a, listOf(R, a, first));
      return pc + 2;
    case Bc.StartCount: {
      ci.l_savedpc = first;
      const start = loopBound(R[a], "initial value");
      R[a + 1] = loopBound(R[a + 1], "limit");
      const step = loopBound(R[a + 2], "step");
      R[a + 2] = step;
      R[a] = start - step;
      return arena[pc + 2];
    }
    case Bc.StartIterate:
      startWalk(R, a, b);
      return first;
    case Bc.CallToIterate:
      ci.l_savedpc = first;
      openLoop(R, a);
      startWalk(R, a, b);
      return arena[pc + 2];
    default:
      ci.l_savedpc = first;
      proto.patience -= arena[pc + 2];
      poll();
      return pc + 3;
  }
}
