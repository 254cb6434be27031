// The part of Lua's C API that fengari-interop uses for calls, fields and callbacks, over our values.
import { toBytes, toText } from "../bytes.ts";
import { callAll, toDisplayString } from "../calls.ts";
import { requireHere } from "../interpreter/fengari.ts";
import { index, setIndex } from "../operators.ts";
import { Table } from "../table.ts";
import { native, typeName, Userdata, type Value } from "../value.ts";

type CFunction = (L: Stack) => number;
type Proxy = (L: Stack) => void;

/** What fengari-interop takes for a lua_State. No Lua code can reach it, or its registry. */
export class Stack {
  values: Value[] = [];
  readonly registry = new Map<string | null, Value>();

  at(position: number): Value {
    return this.values.at(position > 0 ? position - 1 : position);
  }

  push(value: Value): void {
    this.values.push(value);
  }

  pop(): Value {
    return this.values.pop();
  }

  /** Calls a C function on a stack of its own, and gives its results. */
  call(body: CFunction, args: Value[]): Value[] {
    const outer = this.values;
    this.values = args;
    try {
      const count = body(this);
      return args.slice(args.length - count);
    } finally {
      this.values = outer;
    }
  }
}

const proxies = new WeakSet<object>();
const { constant_types: constants } = requireHere("fengari/src/defs.js");

function lua_type(L: Stack, position: number): number {
  return constants[`LUA_T${typeName(L.at(position)).toUpperCase()}`];
}

function pushFunction(L: Stack, body: CFunction): void {
  L.push(native((...args) => L.call(body, args)));
}

function lua_setfield(L: Stack, position: number, name: string): void {
  const table = L.at(position) as Table;
  table.set(name, L.pop());
}

function luaL_setfuncs(L: Stack, functions: Record<string, CFunction>): void {
  for (const [name, body] of Object.entries(functions)) {
    pushFunction(L, body);
    lua_setfield(L, -2, name);
  }
}

function luaL_testudata(L: Stack, position: number, name: string): Userdata | undefined {
  const value = L.at(position);
  return value instanceof Userdata && value.metatable === L.registry.get(name) ? value : undefined;
}

const push = (L: Stack, value: Value): void => L.push(value);
const nothing = (): void => {};

const lua = {
  ...constants,
  LUA_OK: 0,
  LUA_MULTRET: -1,
  lua_type,
  lua_setfield,
  lua_atnativeerror: nothing,
  lua_gettop: (L: Stack): number => L.values.length,
  lua_settop: (L: Stack, top: number): unknown => L.values.splice(top),
  lua_pop: (L: Stack, count: number): unknown => L.values.splice(-count),
  lua_pushnil: (L: Stack): void => L.push(undefined),
  lua_pushboolean: push,
  lua_pushinteger: push,
  lua_pushliteral: push,
  lua_pushnumber: push,
  lua_pushstring: push,
  lua_pushcfunction: pushFunction,
  lua_pushvalue: (L: Stack, position: number): void => L.push(L.at(position)),
  lua_toboolean: (L: Stack, position: number): Value => L.at(position),
  lua_tonumber: (L: Stack, position: number): Value => L.at(position),
  lua_tojsstring: (L: Stack, position: number): string => toText(L.at(position) as string),
  // The one thread that is ever asked for is the main one, and that is this stack.
  lua_rawgeti: (L: Stack): void => L.push(undefined),
  lua_tothread: (L: Stack): Stack => L,
  lua_rawsetp: (L: Stack, _registry: number, key: null): unknown => L.registry.set(key, L.pop()),
  lua_gettable: (L: Stack, position: number): void => L.push(index(L.at(position), L.pop())),
  lua_settable(L: Stack, position: number): void {
    const [key, value] = L.values.splice(-2);
    setIndex(L.at(position), key, value);
  },
  lua_newuserdata(L: Stack): Userdata {
    L.push(new Userdata(undefined));
    return L.at(-1) as Userdata;
  },
  lua_isproxy: (value: object): boolean => proxies.has(value),
  lua_toproxy(L: Stack, position: number): Proxy {
    const value = L.at(position);
    const proxy: Proxy = (target) => target.push(value);
    proxies.add(proxy);
    return proxy;
  },
  /** It catches nothing: an error must keep its frames until the engine reports it. */
  lua_pcall(L: Stack, count: number, wanted: number): number {
    const [fn, ...args] = L.values.splice(-count - 1);
    const results = callAll(fn, ...args);
    for (let at = 0; at < (wanted < 0 ? results.length : wanted); at++) L.push(results[at]);
    return 0;
  },
};

const lauxlib = {
  luaL_setfuncs,
  luaL_testudata,
  luaL_checkudata: luaL_testudata,
  luaL_checkstack: nothing,
  luaL_tolstring: (L: Stack, position: number): void => L.push(toDisplayString(L.at(position))),
  luaL_newlib(L: Stack, functions: Record<string, CFunction>): void {
    L.push(new Table());
    luaL_setfuncs(L, functions);
  },
  luaL_newmetatable(L: Stack, name: string): void {
    L.push(new Table());
    L.registry.set(name, L.at(-1));
  },
  luaL_setmetatable(L: Stack, name: string): void {
    (L.at(-1) as Userdata).metatable = L.registry.get(name) as Table;
  },
};

/** Stands for the `fengari` package. */
export const cApi = { lua, lauxlib, lualib: {}, to_luastring: toBytes };
