import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Engine } from "../../engine/engine.ts";
import type { BootOptions, Library } from "../../engine/library.ts";
import { WORLD_SAVE } from "../../engine/saves.ts";
import { ScriptFiles } from "../../engine/script-files.ts";
import type { Game } from "../../files/index.ts";
import { packagePath } from "../../package-root.ts";
import { call, LuaError, raise, stackFrames, type Value } from "../../vm/index.ts";
import { GameAssets } from "./game-assets.ts";
import { isSwallowedByLoader, reportCompileError } from "./loader-errors.ts";
import { enableMods } from "./mod-settings.ts";

/** Where the game keeps the world that a client downloads. */
const CLIENT_SAVE = "server_temp/server_save";
/** Values of the scripts' `RESET_ACTION`, which must be known before they load. */
const LOAD_SLOT = 1;
const LOAD_FILE = 2;

/** Runs one of our own files in `lua/game`. */
export function runBootScript(engine: Engine, name: string, ...args: Value[]): Value {
  return call(engine.lua.load(readFileSync(packagePath("lua", "game", name)), `@game/${name}`), ...args);
}

/** The game's own scripts, started as its executable starts them: main.lua, then `Start()`. */
export class GameLibrary implements Library {
  readonly name = "game";
  readonly engine: Engine;
  readonly options: BootOptions;
  readonly game: Game;
  readonly assets: GameAssets;

  constructor(engine: Engine, options: BootOptions, game: Game) {
    this.engine = engine;
    this.options = options;
    this.game = game;
    this.assets = new GameAssets(engine);
  }

  load(): void {
    const { engine, assets } = this;
    const files = engine.service(ScriptFiles);
    files.observer = {
      assumesPresent: (path: string): boolean => assets.assumesPresent(path),
      onCompileError: (path: string, message: string): void => reportCompileError(engine, path, message),
    };
    for (const [name, value] of Object.entries(this.startupGlobals())) engine.lua.globals.set(name, value);
    enableMods(engine, this.options.mods);
    const main = files.load("scripts/main.lua");
    call(typeof main === "string" ? raise(main) : main);
  }

  startWorld(): void {
    const { engine, options } = this;
    if (engine.isServer)
      runBootScript(
        engine,
        "save-slot.lua",
        options.world,
        engine.storage.has(WORLD_SAVE) ? undefined : flatMap(options.world),
      );
    engine.callGlobal("Start");
    if (engine.global("TheWorld") === undefined) raise("the game's scripts ran, but started no world");
  }

  swallows(): boolean {
    return isSwallowedByLoader(stackFrames());
  }

  private startupGlobals(): Record<string, Value> {
    const { engine, game } = this;
    const settings = engine.isServer
      ? { reset_action: LOAD_SLOT, save_slot: 1 }
      : { reset_action: LOAD_FILE, save_name: CLIENT_SAVE };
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
      json_settings: JSON.stringify(settings),
    };
  }
}
