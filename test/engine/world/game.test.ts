import { describe, expect, it } from "vitest";
import { sharedWorld } from "../../support/shared-world.ts";
import { BUILDS, eachAtHand, gameOf, LIBRARIES, modsWith, printsOf } from "../../support/sim.ts";

describe.skipIf(BUILDS.length === 0)("the game's own prefabs", () => {
  const run = sharedWorld({ game: BUILDS.length > 0 ? gameOf(BUILDS[BUILDS.length - 1]) : undefined });

  it("sail a boat, which carries a player and an item, and holds the player on deck", () => {
    const result = run(`sim.paint("OCEAN_COASTAL", 80, 80, 140, 120)
      local boat, player, log = keep(sim.spawn("boat", 100, 100)), keep(sim.join()), keep(sim.spawn("log", 101, 101))
      sim.place(player, 100, 100) sim.advance(1)
      boat.components.boatphysics:ApplyForce(1, 0, 3) sim.advance(2)
      local sailed, behind = at(boat) - 100, at(log) - at(player)
      player.components.locomotor:RunInDirection(90) sim.advance(2)
      return sailed, behind, player:GetCurrentPlatform() == boat, player:GetDistanceSqToInst(boat) ^ .5`);
    expect(result[0]).toBeGreaterThan(2);
    expect(result.slice(1)).toEqual([expect.closeTo(1, 1), true, expect.closeTo(3.6, 0)]);
  });

  it("land dropped loot, and lead a player round built walls", () => {
    const result = run(`local player, flint = keep(sim.join()), keep(sim.spawn("flint", 0, 9))
      flint.components.inventoryitem:DoDropPhysics(0, 0, 9, true)
      for z = -3, 3 do keep(sim.spawn("wall_stone", 4.5, z + .5)) end
      sim.advance(.5) player.components.locomotor:GoToPoint(Vector3(9, 0, 0), nil, true) sim.advance(4)
      return flint.components.inventoryitem.is_landed, flint:GetPosition().y, at(player)`);
    expect(result).toEqual([true, 0, expect.closeTo(9, 0), expect.closeTo(0, 0)]);
  });

  it("keep a player safe by a fire at night, but not away from it", () => {
    const result = run(`local player, attacks = keep(sim.join()), 0
      player:ListenForEvent("attackedbygrue", function() attacks = attacks + 1 end)
      keep(sim.spawn("campfire", 2, 0)) sim.set_phase("night") sim.advance(20)
      local by_fire = attacks
      sim.place(player, 30, 0) sim.wait_until(function() return attacks > 0 end, 20)
      return by_fire, attacks`);
    expect(result).toEqual([0, 1]);
  });
});

eachAtHand(it)(LIBRARIES)("paints a mod's own tiles on $library", ({ game }) => {
  const mods = modsWith({ tiles: { "modworldgenmain.lua": 'AddTile("MOSS", "LAND") AddTile("TAR", "OCEAN")' } });
  const scenario = `sim.paint("MOSS", 280, 0) sim.paint("TAR", 0, 0) local map = TheWorld.Map
    print(map:IsVisualGroundAtPoint(280, 0, 0), map:IsVisualGroundAtPoint(0, 0, 0), map:IsOceanAtPoint(0, 0, 0))`;
  expect(printsOf(scenario, { game, mods })).toEqual(["true\tfalse\ttrue"]);
});

eachAtHand(it)(LIBRARIES)("keeps painted tiles and areas across a reload on $library", ({ game }) => {
  const scenario = `sim.paint("OCEAN_COASTAL", 40, 0) sim.add_area("Nightmare", -8, -8, 8, 8) sim.reload()
    print(TheWorld.Map:IsOceanAtPoint(40, 0, 0), TheWorld.topology.nodes[TheWorld.Map:GetNodeIdAtPoint(0, 0, 0)].tags[1])`;
  expect(printsOf(scenario, { game })).toEqual(["true\tNightmare"]);
});
