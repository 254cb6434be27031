import { expect, test } from "vitest";
import {
  call,
  callWithPrelude,
  LuaState,
  NONE,
  native,
  type Results,
  raise,
  stackFrames,
  type Value,
} from "../../src/vm/index.ts";

/** Runs a chunk in a new state. The prelude lies between its calls of `begin` and `finish`, and calls `probe`. */
function start(source: string, answer: (...args: Value[]) => Results = () => NONE) {
  const state = new LuaState();
  const seen = { ranLua: false, asked: [] as Value[], result: undefined as Value };
  const [begin, finish] = [native(() => NONE), native(() => NONE)];
  const probe = native(() => {
    seen.ranLua = stackFrames()[0].kind === "Lua";
    return NONE;
  });
  const ask = native((...args) => {
    seen.asked.push(args[0]);
    return answer(...args);
  });
  for (const [name, fn] of Object.entries({ begin, finish, probe, ask })) state.globals.set(name, fn);
  const main = state.load(Buffer.from(source), "scripts/prelude-test.lua");
  state.run(() => callWithPrelude(main, { begins: (fn) => fn === begin, ends: (fn) => fn === finish }));
  seen.result = state.globals.get("result");
  return seen;
}

const around = (prelude: string, after: string, before = "") =>
  `${before} begin() do local function inner() probe() end inner() end ${prelude} finish() ${after}`;

test("a third state gets objects just like those that the Lua would make, and they are its own", () => {
  const source = around(
    `count = count + 1
    local function add() count = count + 1 return count end
    local plain, byObject, proxy = { 1, 2, x = "x" }, {}, newproxy(true)
    for i = 1, 20 do byObject[{ i }] = i end
    getmetatable(proxy).__len = add
    setmetatable(early, { __index = plain })
    setfenv(read, { name = "moved" })
    string.shout = string.upper
    local dumped = string.dump(add)`,
    `local order = {}
    for key in pairs(byObject) do order[#order + 1] = key[1] + byObject[key] end
    plain[1], plain.x = plain[1] + 1, plain.x .. "!"
    result = table.concat({ add(), #proxy, count, plain[1], early.x, read(), ("a"):shout(), table.concat(order, ""),
      tostring(string.dump(read) ~= dumped and string.dump(add) == dumped) }, " ")`,
    "local count, early = 0, {} local function read() return name end",
  );
  const runs = [1, 2, 3, 4].map(() => start(source));
  expect(runs.map(({ ranLua }) => ranLua)).toEqual([true, true, false, false]);
  for (const { result } of runs) expect(result).toBe("2 3 3 2 x! moved A 246810121416182022242628303234363840 true");
});

test("the Lua runs when the host answers otherwise, and no call is made twice", () => {
  const source = around(
    `local a = ask("a") local told ask("b", function(text) told = text .. ask("inner") end) local c = ask("c") ask("d")`,
    "result = a .. told .. c",
  );
  const run = (answers: Record<string, string>) =>
    start(source, (name, callback) => (callback ? call(callback, answers.b) : answers[name as string]));
  const usual = { a: "1", b: "2", inner: "3", c: "4" };
  for (const changed of ["a", "b", "inner", "c"]) {
    const runs = [run(usual), run(usual), run(usual), run({ ...usual, [changed]: "?" })];
    expect(runs[2]).toMatchObject({ ranLua: false, result: "1234" });
    expect(runs[3].result).toBe(Object.values({ ...usual, [changed]: "?" }).join(""));
    for (const { asked } of runs) expect(asked).toEqual(["a", "b", "inner", "c", "d"]);
  }
});

test("an error of the host's reaches the Lua", () => {
  const source = around(`local ok, message = pcall(ask, "a")`, "result = tostring(message)");
  const results = [1, 2, 3, 4].map((run) => start(source, () => (run === 4 ? raise("no") : "yes")).result);
  expect(results).toEqual(["yes", "yes", "yes", "no"]);
});

test("a state that starts otherwise is not given another's objects", () => {
  const source = around("local twice = given * 2", "result = twice", "local given = ask()");
  expect([1, 1, 1, 5].map((given) => start(source, () => given).result)).toEqual([2, 2, 2, 10]);
});

test.each([
  ["gives the host a table", "ask(1, {})"],
  ["gives the host a function that it may keep", "ask(1, function() end)"],
  ["keeps a coroutine", "kept = coroutine.create(function() end)"],
  ["keeps a new native", 'kept = ("a"):gmatch(".")'],
  ["shows an address", "tostring({})"],
  ["gives numbers a metatable", "debug.setmetatable(0, {})"],
])("a prelude that %s always runs", (_, prelude) => {
  const source = around(prelude, "result = true");
  for (const run of [1, 2, 3, 4].map(() => start(source))) expect(run).toMatchObject({ ranLua: true, result: true });
});

test("a chunk that meets neither bound, or only the first, runs to its end", () => {
  for (const source of ["result = 1", "begin() result = 1"])
    expect([1, 2, 3].map(() => start(source).result)).toEqual([1, 1, 1]);
});
