import { expect, test } from "vitest";
import type { Episode } from "../../src/check/episode.ts";
import { Context } from "../../src/check/play/context.ts";
import { playEpisode } from "../../src/check/play/play.ts";
import { Player } from "../../src/check/play/player.ts";
import { World } from "../../src/check/play/world.ts";
import { modsWith } from "../support/sim.ts";
import { gadget, info } from "./twins.ts";

test("an episode that starts from a kept world has the outcome of one that plays all its moves", () => {
  const worn = `inst:AddComponent("inventoryitem") inst:AddComponent("equippable")
    inst.components.equippable:SetOnEquip(function()\ninst.luck = math.random()\nend)
    inst.components.equippable:SetOnUnequip(function()\nerror(inst.luck)\nend)`;
  const mods = modsWith({ subject: { ...info(""), ...gadget(worn) } });
  const episode: Episode = {
    settings: { world: "forest", role: "dedicated", config: {} },
    opening: ["join", "server", "wilson"],
    moves: [["spawn", "gadget"], ["equip"], ["unequip"]],
    seed: 1,
    stage: "prefabs",
    tolerated: [],
  };
  const world = new World(new Context({}, mods, undefined), episode.settings, mods);
  const outcome = () => ({ ...playEpisode(world, episode, false), files: [], investment: 0 });
  const whole = outcome();
  expect(whole.troubles).toHaveLength(1);

  world.open(episode);
  const player = new Player(world, episode.seed);
  for (const move of episode.moves.slice(0, 2)) player.play(move);
  world.keepWaypoint(episode, player.notes);
  expect(world.skipAhead(episode)?.played).toEqual(episode.moves.slice(0, 2));
  expect(outcome()).toEqual(whole);
  world.rest();
  expect(outcome()).toEqual(whole);

  expect([world.dropWaypoints(3), world.dropWaypoints(0), world.dropWaypoints(0)]).toEqual([false, true, false]);
  expect(world.skipAhead(episode)).toBeUndefined();
  expect(outcome()).toEqual(whole);
});

test("first moves count as common once a second episode begins with them", () => {
  const settings = { world: "forest", role: "dedicated", config: {} } as const;
  const world = new World(new Context({}, [], undefined), settings, []);
  const episode = (...moves: Episode["moves"]): Episode => ({
    ...{ settings, opening: ["join", "server", "wilson"], moves },
    ...{ seed: 1, stage: "prefabs", tolerated: [] },
  });
  const episodes = [episode(["night"], ["die"]), episode(["night"], ["flurry"])];
  expect(episodes.map((each) => [1, 2].map((count) => world.isCommonStart(each, count)))).toEqual([
    [false, false],
    [true, false],
  ]);
});
