import { afterEach, describe, expect, it, vi } from "vitest";
import { type LuaFunction, LuaState, vmOptions } from "../../src/vm/index.ts";
import { evaluate } from "./evaluate.ts";

afterEach(() => {
  vmOptions.jit = true;
  vi.unstubAllGlobals();
});

/** Calls `subject` until it is hot, and gives what the first and the last call returned. */
function coldAndHot(definitions: string) {
  const [subject, first, last] = evaluate(`${definitions}
    local results = {}
    for i = 1, 10000 do results[i] = subject() end
    return subject, results[1], results[10000]`);
  return { compiled: (subject as LuaFunction).p?.compiled !== undefined, first, last };
}

describe.each([true, false])("runaway recursion, with the fast path set to %s", (jit) => {
  it.each([
    "local function f() return 1 + f() end f()",
    "local t = setmetatable({}, { __add = function(a) return (a + 1) end }) return t + 1",
    "local t = {} setmetatable(t, { __call = function() return 1 + t() end }) t()",
    "local function f() return (('x'):gsub('x', f)) end f()",
    "local function f() table.sort({ 1, 2 }, f) end f()",
    "local function f() for _ in f do end end f()",
  ])("is a Lua stack overflow in %s", (source) => {
    vmOptions.jit = jit;
    expect(evaluate(`return pcall(function() ${source} end)`)).toEqual([
      false,
      expect.stringMatching(/stack overflow$/),
    ]);
  });
});

describe("a function that becomes hot", () => {
  it("is compiled, unless the fast path is off", () => {
    expect(coldAndHot("local function subject() return 1 end")).toEqual({ compiled: true, first: 1, last: 1 });
    vmOptions.jit = false;
    expect(coldAndHot("local function subject() return 1 end").compiled).toBe(false);
  });

  it.each([
    [
      "traceback",
      `local function fail(t) return t.a.b end
       local function tail(t) return fail(t) end
       local function subject() return select(2, xpcall(function() tail({}) end, debug.traceback)) end`,
      "test:1: attempt to index field 'a' (a nil value)\nstack traceback:\n\ttest:1: in function <test:1>\n\t(tail call): ?",
    ],
    [
      "upvalues",
      `local n = 0
       local function read() return n end
       local function subject() debug.setupvalue(read, 1, "set") local seen = read() n = 0 return seen end`,
      "set",
    ],
    [
      "environment",
      `local function read() return x end
       local function subject() return setfenv(read, { x = "a" })() .. setfenv(read, { x = "b" })() end`,
      "ab",
    ],
    [
      "yields",
      `local function pause(n) return coroutine.yield(n) + 1 end
       local function subject() local co = coroutine.wrap(function() return pause(1) end) return co() .. co(5) end`,
      "16",
    ],
  ])("keeps its %s", (_, definitions, expected) => {
    const { compiled, first, last } = coldAndHot(definitions);
    expect([compiled, last]).toEqual([true, first]);
    expect(first).toContain(expected);
  });

  it("puts none of its text into JavaScript source", () => {
    const sources: string[] = [];
    const construct = (target: FunctionConstructor, texts: string[]) => {
      sources.push(texts.join());
      return new target(...texts);
    };
    vi.stubGlobal("Function", new Proxy(Function, { construct }));
    const state = new LuaState();
    const code = `local MARK1 = { MARK2 = "MARK3\\"); //" }
      local function MARK4(MARK5) MARK6 = MARK5["MARK2"] .. "MARK7" return MARK6:lower() end
      for _ = 1, 10000 do MARK4(MARK1) end
      return MARK6`;
    expect(state.call(state.load(code, "=MARK8"))).toBe('MARK3"); //MARK7');
    expect(sources).toHaveLength(2);
    expect(sources.join()).not.toContain("MARK");
  });

  // This holds for the rest of the process, so it comes last.
  it("stays bytecode, with its locals in sight, once a file asks for locals", () => {
    const outcome = coldAndHot(`local function peek() return table.concat({ debug.getlocal(2, 1) }, "=") end
      local function subject() local secret = 7 return (peek()) end`);
    expect(outcome).toEqual({ compiled: false, first: "secret=7", last: "secret=7" });
  });
});
