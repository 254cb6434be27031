import { fileURLToPath } from "node:url";
import { createWorld, type LuaRef } from "dstsim";
import { beforeEach, expect, test, vi } from "vitest";

const world = createWorld({ mods: [fileURLToPath(new URL("..", import.meta.url))] });

beforeEach(() => world.reset());

test("tells its listeners of each kill", () => {
  const player = world.join();
  const stone = world.give(player, "tally_stone");
  const listener = vi.fn((_stone: LuaRef, data: LuaRef) => data.get("count"));
  stone.call(":ListenForEvent", "tallychanged", listener);

  world.spawn("tentacle", 8, 0).call("components.combat:GetAttacked", player, 1000);

  expect(listener).toHaveBeenCalledExactlyOnceWith(stone, expect.anything());
  expect(listener).toHaveReturnedWith(1);
});

test("stops at the most that its net variable can carry", () => {
  const client = world.connect();
  const stone = world.give(client.player, "tally_stone");
  stone.call("components.tally:Set", 1000);
  world.advance(0.5);
  expect(client.eval("(...):GetDisplayName()", stone)).toBe("Tally Stone (63)");
});

test("loads a save that has no count", () => {
  const stone = world.spawn("tally_stone");
  stone.call("components.tally:Set", 3);
  stone.call("components.tally:OnLoad", {});
  expect(stone.call<LuaRef>("components.tally:OnSave").copy()).toEqual({ count: 0 });
});
