import type { Engine } from "../../engine/engine.ts";

export class GameAssets {
  readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  assumesPresent(path: string): boolean {
    return !this.engine.files.hasAssets && !/^(\.\.|scripts)\//.test(path);
  }
}
