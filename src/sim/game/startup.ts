import { basename } from "node:path";
import type { Engine } from "../../engine/engine.ts";
import type { WorldKind } from "../../engine/library.ts";
import { Endpoint } from "../../engine/network/endpoint.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import type { Game } from "../../files/index.ts";
import { callWithPrelude, LuaFunction, raise, type Value } from "../../vm/index.ts";
import { declareNewNatives } from "./new-natives.ts";
import { fillSaveSlot } from "./save-slot.ts";

/** Where the game keeps the world that a client downloads. */
const CLIENT_SAVE = "server_temp/server_save";
/** Values of the scripts' `RESET_ACTION`, which must be known before they load. */
const LOAD_SLOT = 1;
const LOAD_FILE = 2;

function instanceSettings(engine: Engine): Record<string, Value> {
  if (engine.isServer) return { reset_action: LOAD_SLOT, save_slot: 1 };
  return engine.service(Endpoint).atMenu ? {} : { reset_action: LOAD_FILE, save_name: CLIENT_SAVE };
}

function startupGlobals(engine: Engine, game: Game): Record<string, Value> {
  return {
    PLATFORM: "WIN32_STEAM",
    DIST_PLATFORM: "Steam",
    BRANCH: "release",
    CONFIGURATION: "PRODUCTION",
    // Bare scripts do not name their build. Mods compare it to switch on new features, so it errs high.
    APP_VERSION: game.build ?? /\d{6,}/.exec(basename(game.location))?.[0] ?? "9999999",
    APP_BUILD_DATE: "0",
    APP_BUILD_TIME: "00:00:00",
    APP_REGION: "NONE",
    APP_ARCHITECTURE: "x64",
    APP_OS_ARCHITECTURE: "x64",
    MODS_ENABLED: true,
    CONSOLE_ENABLED: true,
    RUN_GLOBAL_INIT: true,
    IS_STEAM_DECK: false,
    TRUE_DEDICATED_SERVER: engine.role === "dedicated",
    USE_SESSION_METADATA: true,
    PRINT_TEXTURE_INFO: false,
    json_settings: JSON.stringify({ ...instanceSettings(engine), match_results: {} }),
  };
}

/** The first half of what the game's executable does: it runs main.lua, which loads the mods. */
export function runMain(engine: Engine, game: Game): void {
  for (const [name, value] of Object.entries(startupGlobals(engine, game))) engine.lua.globals.set(name, value);
  declareNewNatives(engine, game);
  // That file is a server's. At the menu it would enable the server's mods.
  if (engine.service(Endpoint).atMenu) engine.storage.delete("../modoverrides.lua");
  const main = engine.service(ScriptFiles).load("scripts/main.lua");
  if (!(main instanceof LuaFunction)) raise(main ?? "the game's scripts have no main.lua");
  // Between these two it loads the modules that come before any mod or setting.
  callWithPrelude(main, {
    begins: (called: Value): boolean => called === engine.global("require"),
    ends: (called: Value): boolean => called === engine.global("SetInstanceParameters"),
  });
}

/** The second half: `Start()`, which loads the prefabs and the world. */
export function startGame(engine: Engine, world: WorldKind, overrides: Record<string, string> = {}): void {
  if (engine.isServer) fillSaveSlot(engine, world, overrides);
  engine.callGlobal("Start");
  if (engine.service(Endpoint).atMenu) return;
  if (engine.global("TheWorld") === undefined) raise("the game's scripts ran, but started no world");
}
