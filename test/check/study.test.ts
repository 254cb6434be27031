import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { scriptWords } from "../../src/check/play/script-words.ts";
import { studyBuild } from "../../src/check/search/study.ts";
import { openGame } from "../../src/files/index.ts";
import { dstsim, folderWith } from "../support/cli.ts";
import { fullRun, input, lacks } from "../support/inputs.ts";
import { modinfo } from "../support/sim.ts";

const never = new Promise(() => {});
const both = { plays: true, reads: true };
let cache: string;

const gameWith = (files: Record<string, string>) =>
  openGame(folderWith({ "main.lua": "", "gamelogic.lua": "", "mods.lua": "", ...files }));
const studied = () =>
  readdirSync(cache)
    .map((topic) => topic.replace(/-.*/, ""))
    .filter((topic) => ["leads", "prefabs", "reading", "words"].includes(topic));

beforeEach(() => {
  cache = folderWith({});
  vi.stubEnv("DSTSIM_CACHE", cache);
});
afterEach(() => void vi.unstubAllEnvs());

it("keeps what takes no run, and leaves scripts that do not start to the workers", async () => {
  const game = gameWith({ "prefabs/rock.lua": 'inst:AddTag("boulder") MakeHauntable(inst)' });
  await studyBuild(game, both, 2, never);
  expect(studied()).toEqual(["reading", "words"]);
  expect(scriptWords(game).modules).toEqual([
    { module: "prefabs/rock", words: ["tag:boulder", "name:AddTag", "name:MakeHauntable"], functions: [] },
  ]);
});

it.each([
  [{ plays: false, reads: true }, ["reading"]],
  [{ plays: true, reads: false }, ["words"]],
])("works out only what the search needs: %j", async (needs, topics) => {
  await studyBuild(gameWith({}), needs, 1, never);
  expect(studied()).toEqual(topics);
});

it("gives up on scripts that never end when the search does", async () => {
  const game = gameWith({ "main.lua": "while true do end" });
  const othersDone = vi.waitUntil(() => studied().length === 2, { timeout: 200_000 });
  await studyBuild(game, both, 2, othersDone);
  expect(studied()).toEqual(["reading", "words"]);
});

it("runs no scripts when the cache could not keep the result", async () => {
  vi.stubEnv("DSTSIM_CACHE", join(folderWith({ file: "" }), "file"));
  const endless = gameWith({ "main.lua": "while true do end" });
  await expect(studyBuild(endless, both, 2, never)).resolves.toBeUndefined();
});

it.skipIf(!fullRun || lacks("game/714014"))("gives a first check the report of a later one", () => {
  const mod = folderWith({
    "modinfo.lua": modinfo(),
    "modmain.lua": 'AddComponentPostInit("stewer", function(self) self.inst.no.x = 1 end)',
  });
  const check = (DSTSIM_CACHE: string) =>
    dstsim(["check", mod, "--game", input("game/714014"), "--runs", "20", "--json"], { env: { DSTSIM_CACHE } }).stdout;
  const first = check(cache);
  expect(JSON.parse(first).findings[0].message).toContain("attempt to index field 'no'");
  expect(check(cache)).toBe(first);
  expect(check(join(mod, "modinfo.lua"))).toBe(first);
});
