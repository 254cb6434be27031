import { expect, test } from "vitest";
import type { Episode } from "../../src/check/episode.ts";
import { Context } from "../../src/check/play/context.ts";
import { doJob } from "../../src/check/play/jobs.ts";
import { playEpisode } from "../../src/check/play/play.ts";
import { Worlds } from "../../src/check/play/worlds.ts";
import { isFreed } from "../support/garbage.ts";

const episodeIn = (world: "forest" | "cave", ...moves: Episode["moves"]): Episode => ({
  ...{ settings: { world, role: "dedicated", config: {} }, opening: ["join", "server", "wilson"], moves },
  ...{ seed: 1, stage: "prefabs", tolerated: [] },
});

test("a world that waits for its next episode keeps nothing of a server that the last one reloaded", async () => {
  const worlds = new Worlds(new Context({}, [], undefined));
  const episode = episodeIn("forest", ["reload"], ["spawn", "spear"]);
  const world = worlds.get(episode.settings);
  expect(playEpisode(world, episode, false).played).toBe(2);
  const reloaded = new WeakRef(world.sim.server.lua.globals);
  expect(await isFreed(reloaded)).toBe(false);

  worlds.rest();
  doJob(worlds, { kind: "play", episode: episodeIn("cave", ["spawn", "spear"]) });
  expect(await isFreed(reloaded)).toBe(true);
});
