import { expect, it } from "vitest";
import { arena } from "../../src/vm/bytecode/codes.ts";
import { type LuaFunction, LuaState } from "../../src/vm/index.ts";
import { fullRun } from "../support/inputs.ts";

const READS = 100_000;
const WORDS_TO_A_READ = 9;

it.runIf(fullRun)("keeps old functions and sleeping coroutines working when new bytecode has taken their place", () => {
  const lua = new LuaState();
  const old = lua.call(
    lua.load("local function inner(t) return t.x end return function() return (inner({ x = 7 })) end", "=old"),
  );
  expect(lua.call(old)).toBe(7);
  const sleeper = lua.call(
    lua.load("return coroutine.wrap(function() for i = 1, 2 do coroutine.yield(i) end end)", "=sleeper"),
  );
  expect(lua.call(sleeper)).toBe(1);
  const source = `local t, a = { y = 1 } ${"a = t.y ".repeat(READS)} return a`;
  const entries: (number | undefined)[] = [];
  for (let words = 0; words < arena.length; words += READS * WORDS_TO_A_READ) {
    const filler: LuaFunction = lua.load(source, "=filler");
    expect(lua.call(filler)).toBe(1);
    entries.push(filler.p?.entry);
  }
  expect(entries).toContain(0);
  expect(lua.call(old)).toBe(7);
  expect(lua.call(sleeper)).toBe(2);
});
