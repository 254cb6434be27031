// The modules that Fengari's interpreter loop (lvm.js) requires, supplied with Lua 5.1's rules over our values.
import { modulo } from "../arithmetic.ts";
import { Cell } from "../cell.ts";
import { StringConstant } from "../constant.ts";
import { argTable, copyModel, modelOf } from "../constructors.ts";
import { runtimeError } from "../errors.ts";
import { type Instruction, Op } from "../instruction.ts";
import { poll } from "../limits.ts";
import { toNumber } from "../numbers.ts";
import * as operators from "../operators.ts";
import { vmOptions } from "../options.ts";
import { newUpvalues, type Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { type Coroutine, FRESH, INTERPRETED } from "../thread.ts";
import { LuaFunction, type Value } from "../value.ts";
import { callIterator, enterClosure, finishCall, precall } from "./calling.ts";
import { requireHere } from "./fengari.ts";
import { traceInstruction } from "./hooks.ts";

/** Fengari takes an operator's slow path by "calling the metamethod": each event here is that whole path. */
class Event extends Cell {
  readonly run: (a: Value, b: Value, c: Value) => unknown;

  constructor(run: (a: Value, b: Value, c: Value) => unknown) {
    super(true);
    this.run = run;
  }

  override ttisfunction(): boolean {
    return true;
  }
}

function instructionOf({ ci }: Coroutine): Instruction {
  return ci.l_code[ci.l_savedpc - 1];
}

/** The opcodes that we add. They arrive as a failed `~`. */
function runAdded(L: Coroutine, { op, B, C }: Instruction, target: Cell): void {
  const { ci, stack } = L;
  const proto = (ci.fn as LuaFunction).p as Proto;
  const base = ci.l_base;
  if (op === Op.POLL) poll();
  else if (op === Op.TEMPLATE) target.value = copyModel(modelOf(proto, C));
  else if (op === Op.COVER) proto.chunk.hits[C]++;
  else if (op === Op.CONCAT) {
    let value = stack[base + C].value;
    for (let at = C - 1; at >= B; at--) value = operators.concat(stack[base + at].value, value, at);
    target.value = value;
  } else if (op === Op.POW) {
    target.value = operators.arithmetic(op, stack[base + B].value, (C < 0 ? proto.k[~C] : stack[base + C]).value);
  } else if (op === Op.ARG) {
    target.value = argTable(stack.slice(ci.funcOff + 1 + proto.numparams, base).map((cell) => cell.value));
  }
}

const found = new Cell();

const ltable = {
  luaH_new: (L: Coroutine): Table => new Table(instructionOf(L).B, instructionOf(L).C),
  luaH_get(_L: Coroutine, table: Table, key: Cell): Cell {
    if (key instanceof StringConstant) found.value = table.getKey(key.key);
    else {
      found.value = table.get(key.value);
      if (found.value === undefined) vmOptions.onMiss?.(table, key.value);
    }
    return found;
  },
  luaH_setfrom(_L: Coroutine, table: Table, key: Cell, cell: Cell): void {
    if (key instanceof StringConstant) table.setKey(key.key, cell.value);
    else table.set(key.value, cell.value);
  },
  luaH_setint(table: Table, index: number, cell: Cell): void {
    table.reserve(index);
    table.array[index - 1] = cell.value;
  },
  luaH_getn: (table: Table): number => table.length(),
  invalidateTMcache(): void {},
};

const ltm = {
  TMS: {
    TM_INDEX: new Event(operators.index),
    TM_NEWINDEX: new Event(operators.setIndex),
    TM_LEN: new Event(operators.lengthOf),
    TM_EQ: new Event(operators.equals),
    TM_LT: new Event(operators.lessThan),
    TM_LE: new Event(operators.lessOrEqual),
  },
  fasttm: (_L: Coroutine, metatable: Table | undefined, event: Event) => (metatable === undefined ? null : event),
  luaT_gettmbyobj: (_L: Coroutine, _object: Cell, event: Event): Event => event,
  luaT_callorderTM: (_L: Coroutine, a: Cell, b: Cell, event: Event): unknown => event.run(a.value, b.value, undefined),
  luaT_callTM(_L: Coroutine, event: Event, a: Cell, b: Cell, c: Cell, hasResult: number): void {
    if (b instanceof StringConstant && event === ltm.TMS.TM_INDEX) c.value = operators.indexKey(a.value, b.key);
    else if (b instanceof StringConstant && event === ltm.TMS.TM_NEWINDEX)
      operators.setIndexKey(a.value, b.key, c.value);
    else if (hasResult) c.value = event.run(a.value, b.value, c.value) as Value;
    else event.run(a.value, b.value, c.value);
  },
  luaT_trybinTM(L: Coroutine, a: Cell, b: Cell, target: Cell): void {
    const instruction = instructionOf(L);
    if (instruction.op >= Op.CONCAT) runAdded(L, instruction, target);
    else target.value = operators.arithmetic(instruction.op, a.value, b.value);
  },
};

/** Fengari calls this with `new`, then fills in the prototype and upvalues. */
function newClosure(_L: Coroutine, upvalues: number): LuaFunction {
  return new LuaFunction(enterClosure, null, newUpvalues(upvalues));
}

const lobject = {
  TValue: Cell,
  LClosure: newClosure,
  setobjs2s({ stack }: Coroutine, to: number, from: number): void {
    stack[to].value = stack[from].value;
  },
  setobj2s(L: Coroutine, to: number, from: Cell): void {
    L.stack[to].value = from.value;
  },
  luaO_str2num(text: string, result: Cell): number {
    result.value = toNumber(text);
    return result.value === undefined ? 0 : text.length + 1;
  },
};

const ldo = {
  adjust_top(L: Coroutine, top: number): void {
    L.top = top;
  },
  luaD_checkstack: (L: Coroutine, more: number): void => L.ensureStack(L.top + more + 1),
  luaD_precall: precall,
  luaD_poscall: finishCall,
  luaD_call: callIterator,
};

export function interpreterParts(): Record<string, object> {
  return {
    "./defs.js": { ...requireHere("fengari/src/defs.js"), to_luastring: (text: string): string => text },
    "./lopcodes.js": {
      ...requireHere("fengari/src/lopcodes.js"),
      ISK: (operand: number): boolean => operand < 0,
      INDEXK: (operand: number): number => ~operand,
    },
    "./luaconf.js": {}, // serves integers alone
    "./llimits.js": {
      lua_assert(): void {},
      luai_nummod: (_L: Coroutine, a: number, b: number): number => modulo(a, b),
    },
    "./lobject.js": lobject,
    "./lfunc.js": {
      luaF_findupval: (L: Coroutine, slot: number): Cell => L.capture(slot),
      luaF_close: (L: Coroutine, level: number): void => L.close(level),
    },
    "./lstate.js": { CIST_LUA: INTERPRETED, CIST_FRESH: FRESH },
    "./lstring.js": {
      luaS_eqlngstr: (a: string, b: string): boolean => a === b,
      luaS_hashlongstr: (text: string): string => text, // Fengari orders strings by this
    },
    "./ldo.js": ldo,
    "./ltm.js": ltm,
    "./ltable.js": ltable,
    "./ldebug.js": {
      luaG_traceexec: traceInstruction,
      luaG_runerror: (_L: Coroutine, message: string): never => runtimeError(message),
    },
  };
}
