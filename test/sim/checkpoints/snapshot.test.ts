import fc from "fast-check";
import { expect, test } from "vitest";
import { Snapshot } from "../../../src/sim/checkpoints/snapshot.ts";
import { Cell } from "../../../src/vm/cell.ts";
import { LuaState, native, Table } from "../../../src/vm/index.ts";
import { isFreed } from "../../support/garbage.ts";

const run = (lua: LuaState, source: string) => lua.callAll(lua.load(source, "=test"));

test("knows every field of the values that it keeps images of", () => {
  const fields = (object: object) => Object.keys(object).sort().join(" ");
  expect(fields(new Table())).toBe("array guard layout meta objects tag values");
  expect(fields(native(() => 1))).toBe("code environment guard p upvals");
  expect(fields(new Cell())).toBe("guard value");
});

test("puts fields, arrays, maps, sets and typed arrays back in place, in their order", () => {
  const make = () => ({
    record: { a: 1, b: undefined } as Record<string, unknown>,
    list: [1, { deep: 2 }, 3] as unknown[],
    map: new Map([
      ["x", 1],
      ["y", 2],
    ]),
    set: new Set([1, 2]),
    tiles: new Uint16Array([7, 300]),
  });
  const root = make();
  const { list } = root;
  const snapshot = new Snapshot(root);
  delete root.record.a;
  root.record.c = 3;
  Object.assign(list[1] as object, { deep: 0 });
  list.length = 0;
  root.list = [];
  root.map.delete("x");
  root.map.set("x", 1);
  root.set.delete(1);
  root.set.add(1);
  root.tiles[1] = 0;
  snapshot.restore();
  expect(root).toStrictEqual(make());
  expect(root.list).toBe(list);
  expect([Object.keys(root.record), [...root.map.keys()], [...root.set]].join()).toBe("a,b,x,y,1,2");
});

test("rewinds the tables inside a large constant one, whether or not it had been read", () => {
  const lua = new LuaState();
  const fields = Array.from({ length: 20 }, (_, at) => `k${at} = { n = ${at} }`);
  run(lua, `t = { ${fields} }`);
  const unread = new Snapshot(lua);
  run(lua, "inner = t.k1");
  const read = new Snapshot(lua);
  const bump = "t.k1.n = t.k1.n + 1 return t.k1.n, t.k1 == inner";
  const outcomes = [read, unread, unread, read].map((snapshot) => {
    snapshot.restore();
    return run(lua, bump).join();
  });
  expect(outcomes).toEqual(["2,true", "2,false", "2,false", "2,true"]);
});

test("rewinds upvalues, environments, coroutines, iterators, addresses and chance", () => {
  const lua = new LuaState();
  run(
    lua,
    `local count, zero = 0, { 0 }
    local letters = ("abcdef"):gmatch(".")
    local walker = coroutine.wrap(function() for i = 1, 9 do coroutine.yield(function() return i end) end end)
    local function where() return place end
    walker()
    function step()
      count = count + 1
      local seen = table.concat({ count, letters(), walker()(), tostring(where()), tostring(where), 1 / zero[1], math.random() }, " ")
      setfenv(where, { place = "moved" })
      zero[1] = -zero[1]
      return seen
    end`,
  );
  const snapshot = new Snapshot(lua);
  const first = run(lua, "return step(), step(), step()");
  expect(new Set(first).size).toBe(3);
  snapshot.restore();
  expect(run(lua, "return step(), step(), step()")).toEqual(first);
});

test("rewinds a coroutine that sleeps in a loop over a table, below calls with varargs", () => {
  const lua = new LuaState();
  run(
    lua,
    `local function visit(items, ...)
      for key in pairs(items) do
        local tally = ...
        tally.seen = tally.seen .. key
        coroutine.yield(tally.seen)
      end
    end
    step = coroutine.wrap(function() visit({ 1, 2, 3, 4, 5 }, { seen = "" }) end)
    step()`,
  );
  const snapshot = new Snapshot(lua);
  for (let round = 0; round < 3; round++) {
    expect(run(lua, "return step(), step()")).toEqual(["12", "123"]);
    snapshot.restore();
  }
});

test("a restored table is laid out as it was, whatever was done to it", () => {
  const objects = Array.from({ length: 12 }, () => new Table());
  const key = fc.oneof(fc.integer({ min: -2, max: 20 }), fc.constantFrom(..."abcdefghij"), fc.constantFrom(...objects));
  const writes = fc.array(fc.tuple(key, fc.option(fc.nat(3), { nil: undefined, freq: 3 })), { size: "medium" });
  fc.assert(
    fc.property(writes, writes, writes, (before, undone, after) => {
      const [table, twin] = [new Table(), new Table()];
      for (const each of [table, twin]) for (const [key, value] of before) each.set(key, value);
      const snapshot = new Snapshot(table);
      for (const [key, value] of undone) table.set(key, value);
      snapshot.restore();
      for (const each of [table, twin]) for (const [key, value] of after) each.set(key, value);
      expect([table.entries(), table.length()]).toEqual([twin.entries(), twin.length()]);
    }),
    { seed: 8, numRuns: 150 },
  );
});

test("snapshots that branch from one another can be restored in any order", () => {
  const WORLD = `
    local count, slots = 0, {}
    local walker = coroutine.wrap(function()
      local steps = 0
      slots.peek = function() return steps end
      while true do steps = steps + 1 coroutine.yield() end
    end)
    function change(kind, key)
      count = count + 1
      local slot = slots[key] or { made = count, 1, 2, 3, 4, 5 }
      slots[key] = slot
      if kind == 0 then slots[key] = nil
      elseif kind == 1 then slot["field" .. count % 7] = count
      elseif kind == 2 then table.insert(slot, count)
      elseif kind == 3 then slot[slots] = count
      elseif kind == 4 then setmetatable(slot, { __index = { inherited = count } })
      elseif kind == 5 then slot.made = nil
      else walker() end
    end
    function show()
      local words = { count, slots.peek and slots.peek() or "" }
      for key = 0, 3 do
        for name, value in pairs(slots[key] or {}) do words[#words + 1] = (name == slots and "*" or name) .. "=" .. value end
        words[#words + 1] = slots[key] and slots[key].inherited or "|"
      end
      return table.concat(words, " ")
    end`;
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.nat(6), fc.nat(3)).map((args) => `change(${args})`) },
    { weight: 1, arbitrary: fc.constant("save") },
    { weight: 2, arbitrary: fc.nat(9) },
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 80 }), (steps) => {
      const lua = new LuaState();
      run(lua, WORLD);
      const save = () => ({ shown: run(lua, "return show()"), snapshot: new Snapshot(lua) });
      const saved = [save()];
      for (const next of steps) {
        if (next === "save") saved.push(save());
        else if (typeof next === "string") run(lua, next);
        else {
          const { shown, snapshot } = saved[next % saved.length];
          snapshot.restore();
          expect(run(lua, "return show()")).toEqual(shown);
        }
      }
    }),
    { seed: 8, numRuns: 40 },
  );
});

test("large tables with the same keys share a layout from then on, and still change apart", () => {
  const lua = new LuaState();
  const [one, other] = run(
    lua,
    `local function large() local made = {} for i = 1, 300 do made["key" .. i] = i end return made end
    function order(of) local keys = {} for key in pairs(of) do keys[#keys + 1] = key end return table.concat(keys) end
    one, other = large(), large()
    before = order(other)
    return one, other`,
  ) as Table[];
  const snapshot = new Snapshot(lua);
  expect(one.layout).toBe(other.layout);
  const change = "one.more, one.key1 = 1, nil return other.more, other.key1, one.more, order(other) == before";
  expect(run(lua, change)).toEqual([undefined, 1, 1, true]);
  snapshot.restore();
  expect(run(lua, "return one.more, one.key1, order(one) == before")).toEqual([undefined, 1, true]);
});

test.for(["", "-- debug.sethook"])("a restore frees what calls since then have left behind them %s", async (note) => {
  const lua = new LuaState();
  const snapshot = new Snapshot({ lua });
  const made = new WeakRef(run(lua, `local a, b, c, made = 1, 2, 3, {} return made ${note}`)[0] as Table);
  snapshot.restore();
  expect(await isFreed(made)).toBe(true);
  expect(run(lua, "return 1 + 1")).toEqual([2]);
});
