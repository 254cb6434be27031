import { inspect } from "node:util";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { createWorld, InconclusiveError, LuaError, type LuaRef } from "../../src/index.ts";
import { modFolders } from "../support/sim.ts";

const world = createWorld({ builtin: true });
beforeEach(() => world.reset());

function thrownBy(body: () => unknown): unknown {
  try {
    return body();
  } catch (error) {
    return error;
  }
}

describe("values", () => {
  test("go in and come back", () => {
    const data = { text: "暗影", list: [1, 2.5, false], nested: { empty: [] } };
    expect(world.eval<LuaRef>("...", data).copy()).toEqual(data);
    expect(world.eval("#...", "暗影")).toBe(6);
    expect(world.callAll("select", 2, "a", null, 3)).toEqual([undefined, 3]);
    expect(world.eval("select('#', ...)")).toBe(0);
  });

  test("are read, written and called by path", () => {
    const player = world.join();
    player.call("components.health:DoDelta", -50);
    player.set("components.health.maxhealth", 200);
    expect(player.call("components.health:GetPercent")).toBe(0.5);
    expect(world.get("AllPlayers.1")).toBe(player);
    expect(world.get(["Ents", player.get("GUID")])).toBe(player);
    expect(inspect(player)).toMatch(/^LuaRef\(\d+ - wilson/);
    expect(world.join()).not.toEqual(player);
    expect(() => player.get("components.wings.span")).toThrow("attempt to index 'components.wings' (a nil value)");
    expect(() => player.call(":Fly")).toThrow("attempt to call ':Fly'");
  });

  test("a copy keeps cycles, and leaves entities as references", () => {
    const player = world.join();
    const copy = world
      .run<LuaRef>("local t = { who = ..., __proto__ = {} } t.self = t return t", player)
      .copy<Record<string, unknown>>();
    expect(copy.self).toBe(copy);
    expect(copy.who).toBe(player);
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
  });
});

describe("callbacks", () => {
  test("a spy hears events, and can be removed", () => {
    const player = world.join();
    const spy = vi.fn();
    player.call(":ListenForEvent", "poked", spy);
    player.call(":PushEvent", "poked", "é");
    player.call(":RemoveEventCallback", "poked", spy);
    player.call(":PushEvent", "poked");
    expect(spy.mock.calls).toEqual([[player, "é"]]);
  });

  test("their results reach Lua, and their exceptions the test", () => {
    expect(world.eval("(...)(20).sum", (n: number) => ({ sum: n + 1 }))).toBe(21);
    const failure = new Error("from JavaScript");
    world.call("TheWorld:DoTaskInTime", 0.5, () => {
      throw failure;
    });
    expect(thrownBy(() => world.run("pcall(sim.advance, 1)"))).toBe(failure);
    expect(world.eval("1 + 1")).toBe(2);
  });

  test("Lua gets no way to a JavaScript object", () => {
    const probe = `local f = ...
      for key, value in pairs(debug.getregistry and debug.getregistry() or {}) do assert(key ~= "js object" and key ~= "js") end
      return type(f) .. " " .. tostring(debug.getmetatable(f)) .. " " .. tostring(pcall(require, "js"))`;
    expect(world.run(probe, () => 1)).toBe("function nil false");
    expect(() => world.eval("(...)()", () => process)).toThrow(/process cannot be passed to Lua/);
    expect(() => world.eval("(...)()", async () => 1)).toThrow(/must not be async/);
  });
});

describe("errors", () => {
  test("a Lua error carries its place and traceback, and the world goes on", () => {
    const modmain = `print("loaded")\nlocal function light(fuse)\n return fuse.length\nend\nfunction GLOBAL.Explode() light() end`;
    const modded = createWorld({ builtin: true, mods: modFolders({ bomb: { "modmain.lua": modmain } }) });
    modded.call("TheWorld:DoTaskInTime", 0.5, modded.get("Explode"));
    const error = thrownBy(() => modded.advance(1)) as LuaError;
    expect(error).toBeInstanceOf(LuaError);
    expect(error).toMatchObject({ kind: "lua-error", mod: "bomb", file: "modmain.lua", line: 3 });
    expect(error.traceback).toMatch(/modmain.lua"\]:3: in function 'light'\n.*modmain.lua"\]:5/);
    expect(error.message).toContain(error.traceback);
    expect(modded.output).toEqual(["loaded"]);
    expect(() => modded.advance(1)).not.toThrow();
    expect(() => world.eval("...", modded.get("TheWorld"))).toThrow("another world");
  });

  test("a gap is not a Lua error", () => {
    expect(() => world.call("require", "components/beefalometrics")).toThrow(InconclusiveError);
  });

  test.each([
    [{ mod: [] }, /no option named mod\./],
    [{ mods: "." }, /array of paths/],
    [{ world: "moon" }, /forest or cave/],
    [{ mods: ["/no/such/mod"] }, /does not exist/],
  ])("createWorld refuses %j", (options, message) => {
    expect(() => createWorld(options as object)).toThrow(message);
  });
});

test("plays, waits, records, rewinds and reloads", () => {
  const player = world.join();
  const log = world.spawn("log", 3, 0);
  const before = world.checkpoint();
  expect(world.act(player, "PICKUP", log)).toEqual({ succeeded: true });
  expect(world.events({ inst: log, name: "onputininventory" })).toMatchObject([{ inst: log, args: [player] }]);
  before.restore();
  expect(log.get("components.inventoryitem.owner")).toBeUndefined();
  expect(() => world.waitUntil(() => world.get("TheWorld.state.isnight"), 1)).toThrow(/still false after 1 s/);
  world.setPhase("night");
  expect(world.waitUntil(() => world.get("TheWorld.state.isnight") && "dark")).toBe("dark");
  world.reload();
  expect(world.reloaded(log)?.get("prefab")).toBe("log");
  const client = world.connect();
  expect(client.eval("TheWorld.ismastersim")).toBe(false);
  expect(client.eval("ThePlayer")).toBe(client.player);
  world.reset();
  expect(world.eval("#AllPlayers")).toBe(0);
});
