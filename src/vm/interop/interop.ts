import { callAll } from "../calls.ts";
import { loadWithParts } from "../interpreter/fengari.ts";
import { native, Userdata, type Value } from "../value.ts";
import { cApi, Stack } from "./c-api.ts";

/** fengari-interop's wrapper of a Lua table, function, userdata or thread. Use it while a Lua state is running. */
export interface LuaProxy {
  get(key: JsValue): JsValue;
  set(key: JsValue, value: JsValue): void;
  invoke(first: JsValue, rest: JsValue[]): JsValue[];
  toString(): string;
}

/** A Lua value as JavaScript has it. Strings are text. */
export type JsValue = undefined | boolean | number | string | LuaProxy;
export type JsCallback = (...args: JsValue[]) => JsValue;

interface InteropModule {
  luaopen_js(L: Stack): number;
  push(L: Stack, value: unknown): void;
  tojs(L: Stack, position: number): JsValue;
}

let loaded: InteropModule | undefined;

/**
 * Passes values between JavaScript and Lua through fengari-interop. Its `js` library and its userdata would give Lua
 * the whole process, so they stay on a private stack: Lua only ever gets an ordinary function around a callback.
 */
export class Interop {
  private readonly stack = new Stack();
  private readonly module: InteropModule;
  private readonly caller: LuaProxy;

  constructor() {
    loaded ??= loadWithParts<InteropModule>("fengari-interop", { fengari: cApi });
    this.module = loaded;
    this.stack.call(loaded.luaopen_js, []);
    this.caller = this.toJs(native(callAll)) as LuaProxy;
  }

  toJs(value: Value): JsValue {
    this.stack.push(value);
    const converted = this.module.tojs(this.stack, -1);
    this.stack.pop();
    return converted;
  }

  toLua(value: JsValue): Value {
    const converted = this.push(value);
    if (converted instanceof Userdata && converted.data === value)
      throw new TypeError("Lua cannot be given a JavaScript object.");
    return converted;
  }

  /** A Lua function that calls `callback`. */
  expose(callback: JsCallback): LuaProxy {
    const userdata = this.push((...args: JsValue[]): JsValue => this.toJs(this.toLua(callback(...args))));
    // The first argument of a call becomes `this`.
    return this.toJs(native((...args) => callAll(userdata, undefined, ...args))) as LuaProxy;
  }

  call(fn: JsValue, args: JsValue[]): JsValue[] {
    return this.caller.invoke(fn, args);
  }

  private push(value: unknown): Value {
    this.module.push(this.stack, value);
    return this.stack.pop();
  }
}
