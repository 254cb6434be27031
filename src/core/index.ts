import type { Engine } from "../engine/engine.ts";
import type { BootOptions, Gap, Library } from "../engine/library.ts";
import { call, type LuaError, type Table, type Value } from "../vm/index.ts";
import { installEntities } from "./entity/script.ts";
import { Gaps } from "./gaps.ts";
import { toLua } from "./lua-objects.ts";
import { installModules } from "./modules.ts";
import { installScheduler } from "./scheduler.ts";
import { installTuning } from "./tuning.ts";
import { installUpdate } from "./update.ts";

/** Our own script library: entities, time and the world in TypeScript, and the rest in lua/scripts. */
class BuiltinLibrary implements Library {
  readonly name = "builtin";
  readonly engine: Engine;
  readonly options: BootOptions;

  constructor(engine: Engine, options: BootOptions) {
    this.engine = engine;
    this.options = options;
  }

  load(): void {
    const { engine } = this;
    installModules(engine);
    engine.callGlobal("require", "class");
    for (const install of [installTuning, installScheduler, installEntities, installUpdate]) install(engine);
    this.callMain("LoadMods", toLua(this.options.mods.map(({ mod, options }) => ({ name: mod.name, options }))));
  }

  startWorld(): void {
    this.callMain("StartWorld", this.options.world, this.options.allPrefabs);
  }

  swallows(error: LuaError): boolean {
    this.engine.service(Gaps).onCaught(error);
    return false;
  }

  explain(error: LuaError): Gap | undefined {
    return this.engine.service(Gaps).explain(error);
  }

  private callMain(step: string, ...args: Value[]): Value {
    const main = this.engine.callGlobal("require", "main") as Table;
    return call(main.get(step), ...args);
  }
}

export function builtinLibrary(engine: Engine, options: BootOptions): Library {
  return new BuiltinLibrary(engine, options);
}
