import { join } from "node:path";
import { expect, it } from "vitest";
import { dstsim, folderWith } from "../support/cli.ts";

function doctor(home: string, args: string[], cache = "cache") {
  const env = { HOME: home, USERPROFILE: home, XDG_DATA_HOME: "", DSTSIM_CACHE: join(home, cache) };
  return dstsim(["doctor", ...args], { env });
}

it("names the game, its build and the cache", () => {
  const scripts = ["main", "gamelogic", "mods"].map((name) => [`game/data/scripts/${name}.lua`, ""]);
  const home = folderWith({ ...Object.fromEntries(scripts), "game/version.txt": "654321", "cache/a/b": "12345" });
  const { status, stdout } = doctor(home, ["--game", join(home, "game"), "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    game: { location: join(home, "game"), form: "install", source: "--game", build: "654321", assets: false },
    cache: { location: join(home, "cache"), writable: true, bytes: 5 },
  });
});

it.runIf(process.platform === "linux")("says where it looked and what to do, with no game and no usable cache", () => {
  const home = folderWith({ file: "" });
  const { status, stdout } = doctor(home, [], "file/cache");
  expect(status).toBe(0);
  for (const part of ["not found", join(home, ".steam"), "app_update 343050", "cannot be written"]) {
    expect(stdout).toContain(part);
  }
});

it("explains a --game that is not the game", () => {
  const home = folderWith({});
  expect(doctor(home, ["--game", home])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("is not the game"),
  });
});
