import type { Engine } from "../../engine/engine.ts";
import type { BootOptions, Library } from "../../engine/library.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import type { Game } from "../../files/index.ts";
import type { LuaError, StackFrame } from "../../vm/index.ts";
import { GameAssets } from "./game-assets.ts";
import { scriptDigests } from "./game-cache.ts";
import { fixInstallTime } from "./install-time.ts";
import { LazyPrefabs } from "./lazy-prefabs.ts";
import { isShownAsCrash, isSwallowedByLoader, reportCompileError } from "./loader-errors.ts";
import { enableMods } from "./mod-settings.ts";
import { type PrefabIndex, prefabIndexOf } from "./prefab-index.ts";
import { runMain, startGame } from "./startup.ts";
import { hastenTranslation } from "./untranslated.ts";
import { assumeWorkshopCopies } from "./workshop-copies.ts";
import { applyWorldRules, isTranslation, type WorldRules } from "./world-rules.ts";

/** The game's own scripts, unchanged. */
export class GameLibrary implements Library {
  readonly name = "game";
  private readonly engine: Engine;
  private readonly options: BootOptions & WorldRules;
  private readonly game: Game;
  private readonly prefabIndex: () => PrefabIndex;
  private readonly assets: GameAssets;
  private lazyPrefabs: LazyPrefabs | undefined = undefined;

  constructor(engine: Engine, options: BootOptions & WorldRules, game: Game) {
    this.engine = engine;
    this.options = options;
    this.game = game;
    const onGap = engine.host.onGap.bind(engine.host);
    this.prefabIndex = (): PrefabIndex => prefabIndexOf(game, onGap);
    this.assets = new GameAssets(engine, game, () => this.prefabIndex().assets);
  }

  load(): void {
    const { engine } = this;
    engine.lua.warmUp();
    this.prefabIndex();
    engine.service(ScriptFiles).observer = {
      assumesPresent: (path: string): boolean => isTranslation(path) || this.assets.assumesPresent(path),
      standIn: (path: string): string | undefined => (isTranslation(path) ? "" : undefined),
      digestOf: (path: string): string | undefined => scriptDigests(this.game)[path],
      beforeLoad: (path: string): void => {
        if (path === "scripts/strings.lua") hastenTranslation(engine);
        else if (/\/mod(worldgen)?main\.lua$/.test(path)) assumeWorkshopCopies(engine);
      },
      onCompileError: (path: string, message: string): void => reportCompileError(engine, path, message),
    };
    fixInstallTime(engine);
    applyWorldRules(engine, this.options);
    enableMods(engine, this.options.mods);
    runMain(engine, this.game);
  }

  startWorld(): void {
    if (!this.options.allPrefabs) {
      this.lazyPrefabs = new LazyPrefabs(this.engine, this.prefabIndex);
      this.lazyPrefabs.install();
    }
    startGame(this.engine, this.options.world, this.options.overrides);
  }

  swallows(_error: LuaError, catcher: StackFrame | undefined): boolean {
    return catcher !== undefined && (isSwallowedByLoader(catcher) || isShownAsCrash(this.engine, catcher));
  }
}
