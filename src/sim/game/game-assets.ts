import type { Engine } from "../../engine/engine.ts";
import { isInModsPcall, reportMissingAsset } from "../../engine/platform/missing-asset.ts";
import { type Game, luaTexts } from "../../files/index.ts";
import { type StackFrame, stackFrames } from "../../vm/index.ts";
import { cachedFor } from "./game-cache.ts";

const ASSET_LITERAL = /["']([\w./-]+\.(?:zip|tex|xml|dyn|ksh|fev|fsb|ogv|po))["']/g;

const knownAssets = new WeakMap<string[], Set<string>>();

export function inLowerCase(assets: string[]): Set<string> {
  if (!knownAssets.has(assets)) knownAssets.set(assets, new Set(assets.map((asset) => asset.toLowerCase())));
  return knownAssets.get(assets) as Set<string>;
}

export function assetsSpeltOut(game: Game): string[] {
  const assets = new Set<string>();
  for (const [, text] of luaTexts(game.scripts))
    for (const [, asset] of text.matchAll(ASSET_LITERAL)) assets.add(asset);
  return [...assets];
}

/** Whether a path could be one of the game's own assets. */
export function isAssetPath(path: string): boolean {
  return !/^(\.\.|scripts)[\\/]/.test(path);
}

/** Decides which assets exist, and turns the scripts' assertion about a missing one into a fault that the run survives. */
export class GameAssets {
  private readonly engine: Engine;
  private readonly game: Game;
  /** Those that the scripts ask for on their way into a world. */
  private readonly bootAssets: () => string[];
  /** The paths that the search under way has tried in vain. */
  private misses: string[] = [];

  constructor(engine: Engine, game: Game, bootAssets: () => string[]) {
    this.engine = engine;
    this.game = game;
    this.bootAssets = bootAssets;
  }

  /** For a path that is not among the files at hand. */
  assumesPresent(path: string): boolean {
    if (this.isNamedByScripts(path)) return true;
    this.misses = [...this.misses.slice(-2 * this.engine.files.mods.length - 1), path];
    // The scripts try the bare path twice, and the second time is their last resort.
    if (this.misses.at(-2) !== path) return false;
    // A mod's own folder is tried twice too: first of all, and then among the search paths.
    if (!this.misses.some((miss) => miss !== path && miss.endsWith(path)) && this.engine.files.modOf(path))
      return false;
    const frames = stackFrames();
    if (!this.isAboutToAssert(frames)) return false;
    const { files } = this.engine;
    const involvesMod = frames.some(({ source }) => files.modOf(source) || source.endsWith("scripts/mods.lua"));
    if (involvesMod || files.hasAssets) this.report(path);
    return true;
  }

  /** Bare scripts come with no assets, so those that they name are taken to exist. */
  private isNamedByScripts(path: string): boolean {
    const { game } = this;
    if (this.engine.files.hasAssets || !isAssetPath(path)) return false;
    const sought = path.toLowerCase();
    const spelt = (): string[] => cachedFor(game, "assets", () => assetsSpeltOut(game));
    return inLowerCase(this.bootAssets()).has(sought) || inLowerCase(spelt()).has(sought);
  }

  private isAboutToAssert(frames: StackFrame[]): boolean {
    const asserting = this.engine.global("resolvefilepath");
    return (
      frames.some(({ fn, name }) => fn === asserting || name === "resolvefilepath") &&
      !isInModsPcall(this.engine, frames)
    );
  }

  private report(asset: string): void {
    const searched = this.misses.flatMap((path) => (path.endsWith(asset) ? (this.engine.files.modOf(path) ?? []) : []));
    reportMissingAsset(this.engine, asset, searched);
  }
}
