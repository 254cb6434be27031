import { join } from "node:path";
import { expect, it } from "vitest";
import { cacheFolder } from "../../src/disk-cache.ts";
import type { Game } from "../../src/files/index.ts";
import { assetsSpeltOut } from "../../src/sim/game/game-assets.ts";
import { cachedFor } from "../../src/sim/game/game-cache.ts";
import { prefabIndexOf } from "../../src/sim/game/prefab-index.ts";
import { dstsim, folderWith, writeFiles } from "../support/cli.ts";
import { fullRun, lacks } from "../support/inputs.ts";
import { gameOf, modinfo } from "../support/sim.ts";
import { GAME_FOLDER, steamLibrary, WORKSHOP_FOLDER, zipOf } from "../support/steam.ts";

function emptyAssets(game: Game): Record<string, string> {
  const { assets } = prefabIndexOf(game);
  const paths = [...assets, ...cachedFor(game, "assets", () => assetsSpeltOut(game))];
  return Object.fromEntries(paths.filter((path) => /^\w/.test(path)).map((path) => [path, ""]));
}

it.skipIf(!fullRun || lacks("game/714014") || process.platform !== "linux")(
  "starts from an install that Steam has, with an old Workshop mod and the mod that it needs",
  () => {
    const home = folderWith({
      "a.lua": 'print(APP_VERSION, TUNING.ORDER, sim.spawn("pigman").components.health.maxhealth)',
    });
    writeFiles(join(home, "Steam"), {
      ...steamLibrary("714014"),
      [`${GAME_FOLDER}/data/databundles/assets.zip`]: zipOf(emptyAssets(gameOf("714014"))),
      [`${WORKSHOP_FOLDER}/7/modinfo.lua`]: modinfo("priority = 1"),
      [`${WORKSHOP_FOLDER}/7/modmain.lua`]: "TUNING.ORDER = modname",
      [`${WORKSHOP_FOLDER}/42/9_legacy.bin`]: zipOf({
        "modinfo.lua": modinfo('mod_dependencies = { { workshop = "workshop-7" } }'),
        "modmain.lua": 'TUNING.ORDER = TUNING.ORDER .. "," .. modname TUNING.PIG_HEALTH = 9',
      }),
    });
    const { stdout, stderr } = dstsim(["run", "a.lua", "--mod", "42"], {
      cwd: home,
      env: { HOME: home, DSTSIM_CACHE: cacheFolder() },
    });
    expect(stdout, stderr).toMatch(/^714014\s+workshop-7,workshop-42\s+9\s*$/);
  },
);
