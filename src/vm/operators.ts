// Lua 5.1's operators and metamethod rules, for the interpreter, compiled code and natives alike.
import { ARITHMETIC_BY_SYMBOL, NEGATION, type Operation } from "./arithmetic.ts";
import { nest, operandError, runtimeError } from "./errors.ts";
import { Op } from "./instruction.ts";
import { intern, type Key } from "./key.ts";
import { checkStringSize } from "./limits.ts";
import { numberToString, toNumber } from "./numbers.ts";
import { currentInstruction } from "./stack.ts";
import { Table } from "./table.ts";
import { fieldOf, rawField } from "./tables/field-cache.ts";
import { running } from "./thread.ts";
import { first, LuaFunction, native, truthy, typeName, Userdata, type Value } from "./value.ts";

const INDEX = intern("__index");
const NEWINDEX = intern("__newindex");
const CALL = intern("__call");
const EQ = intern("__eq");
const EQ_FIELD = fieldOf(EQ);
const LT = intern("__lt");
const LE = intern("__le");
const LEN = intern("__len");
const CONCAT = intern("__concat");
const LONGEST_CHAIN = 100;

const ARITHMETIC: { event: Key; apply: Operation["apply"] }[] = [];
for (const { op, event, apply } of [...Object.values(ARITHMETIC_BY_SYMBOL), NEGATION]) {
  ARITHMETIC[op] = { event: intern(event), apply };
}

for (const event of [INDEX, NEWINDEX, CALL, LT, LE, CONCAT, ...ARITHMETIC.flatMap(({ event }) => event)])
  fieldOf(event);

export function metatableOf(value: Value): Table | undefined {
  if (value instanceof Table || value instanceof Userdata) return value.meta;
  const state = running.thread.state;
  return typeof value === "string" ? state.stringMetatable : state.typeMetatables.get(typeName(value));
}

export function metamethod(value: Value, event: Key): Value {
  const metatable = metatableOf(value);
  if (metatable === undefined) return undefined;
  return event.field > 0 ? rawField(metatable, event.field) : metatable.getKey(event);
}

/** The register that the running instruction reads as `operand`, if it is one of `ops`. */
function registerOf(operand: "A" | "B" | "C", ...ops: number[]): number {
  const instruction = currentInstruction(running.thread.ci);
  return instruction !== undefined && ops.includes(instruction.op) ? instruction[operand] : -1;
}

/** The function that calling this value runs. */
export function callable(value: Value): LuaFunction {
  if (value instanceof LuaFunction) return value;
  const handler = callHandler(value);
  return native((...args) => handler.code(value, ...args));
}

export function callHandler(value: Value): LuaFunction {
  const handler = metamethod(value, CALL);
  return handler instanceof LuaFunction ? handler : operandError("call", value, registerOf("A", Op.CALL, Op.TAILCALL));
}

export function callIndexHandler(handler: LuaFunction, object: Value, key: Value): Value {
  nest();
  const results = handler.code(object, key);
  running.nativeDepth--;
  return first(results);
}

/** Goes on with a look-up that the object itself did not answer. */
export function inherited(start: Value, key: Value, interned: Key | undefined): Value {
  let object = start;
  for (let hops = 1; hops < LONGEST_CHAIN; hops++) {
    const handler = object instanceof Table ? object.meta?.getKey(INDEX) : metamethod(object, INDEX);
    if (handler instanceof Table) {
      const value = interned === undefined ? handler.get(key) : handler.getKey(interned);
      if (value !== undefined || handler.meta === undefined) return value;
    } else if (handler instanceof LuaFunction) return callIndexHandler(handler, object, key);
    else if (handler === undefined) {
      if (object instanceof Table) return undefined;
      operandError("index", object, hops === 1 ? registerOf("B", Op.GETTABLE, Op.SELF) : -1);
    }
    object = handler;
  }
  return runtimeError("loop in gettable");
}

export function index(object: Value, key: Value): Value {
  if (object instanceof Table) {
    const value = typeof key === "number" ? object.getInt(key) : object.get(key);
    if (value !== undefined || object.meta === undefined) return value;
  }
  return inherited(object, key, undefined);
}

export function indexKey(object: Value, key: Key): Value {
  if (object instanceof Table) {
    const value = object.getKey(key);
    if (value !== undefined || object.meta === undefined) return value;
  }
  return inherited(object, key.value, key);
}

function assignThroughMetatable(start: Value, key: Value, value: Value): void {
  let object = start;
  for (let hops = 0; hops < LONGEST_CHAIN; hops++) {
    const handler = metamethod(object, NEWINDEX);
    if (object instanceof Table) {
      if (handler === undefined || key === undefined || object.get(key) !== undefined) {
        object.set(key, value);
        return;
      }
    } else if (handler === undefined) operandError("index", object, hops === 0 ? registerOf("A", Op.SETTABLE) : -1);
    if (handler instanceof LuaFunction) {
      nest();
      handler.code(object, key, value);
      running.nativeDepth--;
      return;
    }
    object = handler;
  }
  runtimeError("loop in settable");
}

export function setIndex(object: Value, key: Value, value: Value): void {
  if (object instanceof Table && object.meta === undefined) {
    if (typeof key === "number") object.setInt(key, value);
    else object.set(key, value);
  } else assignThroughMetatable(object, key, value);
}

export function setIndexKey(object: Value, key: Key, value: Value): void {
  if (object instanceof Table && (object.meta?.getKey(NEWINDEX) === undefined || object.getKey(key) !== undefined)) {
    object.setKey(key, value);
  } else assignThroughMetatable(object, key.value, value);
}

/** For operands that are not both numbers. */
export function arithmetic(op: number, a: Value, b: Value): Value {
  const { event, apply } = ARITHMETIC[op];
  const left = typeof a === "object" ? undefined : toNumber(a);
  const right = typeof b === "object" ? undefined : toNumber(b);
  if (left !== undefined && right !== undefined) return apply(left, right);
  const handler = metamethod(a, event) ?? metamethod(b, event);
  if (handler !== undefined) return first(callable(handler).code(a, b));
  return operandError(
    "perform arithmetic on",
    left === undefined ? a : b,
    registerOf(left === undefined ? "B" : "C", op),
  );
}

export function loopBound(value: Value, what: string): number {
  return toNumber(value) ?? runtimeError(`'for' ${what} must be a number`);
}

export function lengthOf(value: Value): Value {
  if (value instanceof Table) return value.length();
  if (typeof value === "string") return value.length;
  const handler = metamethod(value, LEN) ?? operandError("get length of", value, registerOf("B", Op.LEN));
  return first(callable(handler).code(value, undefined));
}

/** `register` held `a`, and the next one `b`. */
export function concat(a: Value, b: Value, register: number): Value {
  const left = typeof a === "number" ? numberToString(a) : a;
  const right = typeof b === "number" ? numberToString(b) : b;
  if (typeof left === "string" && typeof right === "string") {
    checkStringSize(left.length + right.length);
    return left + right;
  }
  const handler = metamethod(a, CONCAT) ?? metamethod(b, CONCAT);
  if (handler !== undefined) return first(callable(handler).code(a, b));
  return typeof left === "string"
    ? operandError("concatenate", b, register + 1)
    : operandError("concatenate", a, register);
}

/** Undefined unless both operands have the same handler. */
function compareBy(event: Key, a: Value, b: Value): boolean | undefined {
  const handler = metamethod(a, event);
  if (handler === undefined || handler !== metamethod(b, event) || typeName(a) !== typeName(b)) return undefined;
  return truthy(first(callable(handler).code(a, b)));
}

export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof b !== "object" || !(a instanceof Table || a instanceof Userdata)) return false;
  return a.meta !== undefined && rawField(a.meta, EQ_FIELD) !== undefined && compareBy(EQ, a, b) === true;
}

function orderError(a: Value, b: Value): never {
  const [left, right] = [typeName(a), typeName(b)];
  // Lua 5.1 tells the types apart by their third letter, so a string and a thread are "two string values".
  return runtimeError(`attempt to compare ${left[2] === right[2] ? `two ${left} values` : `${left} with ${right}`}`);
}

export function lessThan(a: Value, b: Value): boolean {
  if (typeof a === "number" && typeof b === "number") return a < b;
  if (typeof a === "string" && typeof b === "string") return a < b;
  return compareBy(LT, a, b) ?? orderError(a, b);
}

export function lessOrEqual(a: Value, b: Value): boolean {
  if (typeof a === "number" && typeof b === "number") return a <= b;
  if (typeof a === "string" && typeof b === "string") return a <= b;
  return compareBy(LE, a, b) ?? !(compareBy(LT, b, a) ?? orderError(a, b));
}
