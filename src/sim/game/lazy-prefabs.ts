import type { Engine } from "../../engine/engine.ts";
import {
  call,
  callAll,
  index,
  intern,
  type Key,
  NONE,
  native,
  type Results,
  setIndex,
  Table,
  type Value,
} from "../../vm/index.ts";
import { FrozenSettings } from "./frozen-settings.ts";
import { inLowerCase } from "./game-assets.ts";
import { ModReach } from "./mod-reach.ts";
import { type PrefabFileFacts, type PrefabIndex, prefabsIn, type ScriptFacts } from "./prefab-index.ts";

/** The scripts ask this function whether to leave an asset's path as it is. */
const IGNORES_ASSET = "ShouldIgnoreResolve";
const REGISTRIES = ["Prefabs", "PREFABDEFINITIONS"].map(intern);

/** What the stand-ins for one prefab share, in all worlds. */
interface StandInModel {
  name: string;
  key: Key;
  table: Table;
}

const standInModels = new WeakMap<PrefabFileFacts, StandInModel[]>();

function modelsOf(facts: PrefabFileFacts): StandInModel[] {
  const models =
    standInModels.get(facts) ??
    facts.prefabs.map((name) => ({ name, key: intern(name), table: Table.record({ name }) }));
  standInModels.set(facts, models);
  return models;
}

/**
 * Runs each of the game's prefab files when one of its prefabs is first looked into, instead of all at the start.
 * Until then `Prefabs` holds a stand-in with just a name, which turns into the prefab in place.
 * A file still runs at the start if putting it off could show: it has other effects, or a mod reaches into it.
 */
export class LazyPrefabs {
  private readonly engine: Engine;
  /** A function, so that checkpoints do not copy the index. */
  private readonly prefabIndex: () => PrefabIndex;
  private readonly loadPrefabFile: Value;
  private readonly reach: ModReach;
  private readonly standInMetatable: Table;
  private readonly standIns = new Map<string, Table[]>();
  private readonly fileOfLoot = new Map<Value, string>();
  private readonly settledModules = new Set<string>();
  private settings: FrozenSettings | undefined = undefined;

  constructor(engine: Engine, prefabIndex: () => PrefabIndex) {
    this.engine = engine;
    this.prefabIndex = prefabIndex;
    this.reach = new ModReach(engine);
    this.loadPrefabFile = engine.global("LoadPrefabFile");
    this.standInMetatable = Table.record({
      __index: native((prefab, key) => index(this.realise(prefab), key)),
      __newindex: native((prefab, key, value) => {
        setIndex(this.realise(prefab), key, value);
        return NONE;
      }),
      __tostring: native((prefab) => engine.callGlobal("tostring", this.realise(prefab))),
    });
  }

  /** Takes the place of `LoadPrefabFile` until the scripts have been through their list of files. */
  install(): void {
    const { engine } = this;
    const lastFile = Object.keys(this.prefabIndex().files).at(-1);
    if (lastFile === undefined || this.reach.changesRegistration()) return;
    const intercept = (name: Value, ...rest: Value[]): Results => {
      const results = this.defer(String(name)) ? new Table() : this.runNow(name, rest);
      if (name === lastFile) this.finish();
      return results;
    };
    engine.lua.globals.set("LoadPrefabFile", native(intercept));
    const lootTables = engine.global("LootTables") as Table;
    const findLoot = (_: Value, name: Value): Value => {
      this.load(this.fileOfLoot.get(name));
      return lootTables.get(name);
    };
    lootTables.metatable ??= Table.record({ __index: native(findLoot) });
  }

  /** As with a file that waits, those of its assets that could only be found in the game are not looked up. */
  private runNow(file: Value, rest: Value[]): Results {
    const { globals } = this.engine.lua;
    const isIgnored = globals.get(IGNORES_ASSET);
    if (isIgnored === undefined || this.reach.changesAssetSearch()) return callAll(this.loadPrefabFile, file, ...rest);
    const assets = inLowerCase(this.prefabIndex().assets);
    const isPlain = (path: Value): boolean =>
      typeof path === "string" && assets.has(path) && !this.reach.shipsAsset(path);
    globals.set(
      IGNORES_ASSET,
      native((path, type) => isPlain(path) || call(isIgnored, path, type)),
    );
    try {
      return callAll(this.loadPrefabFile, file, ...rest);
    } finally {
      globals.set(IGNORES_ASSET, isIgnored);
    }
  }

  private finish(): void {
    this.engine.lua.globals.set("LoadPrefabFile", this.loadPrefabFile);
    this.settings = new FrozenSettings(this.engine.lua);
  }

  private defer(file: string): boolean {
    const facts: PrefabFileFacts | undefined = this.prefabIndex().files[file];
    if (facts === undefined || facts.hasEffects || facts.walksGlobals || this.reach.intoFile(file, facts)) return false;
    const { engine } = this;
    const lists = Object.entries(facts.lists ?? {});
    if (lists.some(([name]) => engine.global(name) !== undefined) || !this.settleModules(facts)) return false;
    for (const [name, strings] of lists) {
      engine.callGlobal("global", name);
      engine.lua.globals.set(name, Table.list(strings));
    }
    const registries = REGISTRIES.map((name) => engine.lua.globals.getKey(name) as Table);
    this.standIns.set(
      file,
      modelsOf(facts).map((model) => this.registerStandIn(model, registries)),
    );
    for (const name of facts.loot) this.fileOfLoot.set(name, file);
    return true;
  }

  /** Loads those of the script's modules, direct or not, that cannot wait. False if a mod has replaced one. */
  private settleModules({ requires }: ScriptFacts): boolean {
    for (const name of requires) {
      if (this.reach.replaces(name)) return false;
      const facts: ScriptFacts | undefined = this.prefabIndex().modules[name];
      if (facts === undefined || this.settledModules.has(name)) continue;
      if (!this.settleModules(facts)) return false;
      if (facts.hasEffects || this.reach.intoStategraph(facts.stategraph)) this.engine.callGlobal("require", name);
      this.settledModules.add(name);
    }
    return true;
  }

  private registerStandIn({ name, key, table }: StandInModel, registries: Table[]): Table {
    const { engine } = this;
    // Registering is what binds the mods' hooks to the name.
    if (this.reach.intoPrefab(name)) {
      engine.callGlobal("RegisterPrefabs", Table.record({ name, assets: new Table(), deps: new Table() }));
    }
    const standIn = table.copy(this.standInMetatable);
    for (const registry of registries) registry.setKey(key, standIn, true);
    return standIn;
  }

  /** A search costs less than a map, which each boot would fill and each restore compare. */
  private fileOf(standIn: Table): string | undefined {
    for (const [file, standIns] of this.standIns) if (standIns.includes(standIn)) return file;
    return undefined;
  }

  private realise(prefab: Value): Value {
    this.load(this.fileOf(prefab as Table));
    // A copy of a stand-in, or one whose file no longer defines it, is just a table.
    if (prefab instanceof Table && prefab.metatable === this.standInMetatable) prefab.metatable = undefined;
    return prefab;
  }

  /** Its global lists are there already, perhaps with what mods have added, and those stay. */
  private runLate(file: string): Table[] {
    const { globals } = this.engine.lua;
    const lists = Object.keys(this.prefabIndex().files[file].lists ?? {}).map((name) => [name, globals.get(name)]);
    for (const [name] of lists) globals.set(name, undefined);
    try {
      return prefabsIn(callAll(this.engine.callGlobal("loadfile", file)));
    } finally {
      for (const [name, list] of lists) globals.set(name, list);
    }
  }

  private load(file: string | undefined): void {
    const standIns = file === undefined ? undefined : this.standIns.get(file);
    if (file === undefined || standIns === undefined) return;
    const { engine } = this;
    const lootTables = engine.global("LootTables") as Table;
    const laterLoot = this.prefabIndex().files[file].loot.map((name) => ({ name, loot: lootTables.get(name) }));
    this.standIns.delete(file);
    const run = (): Table[] => this.runLate(file);
    const byName = new Map(standIns.map((standIn) => [standIn.get("name"), standIn]));
    for (const prefab of this.settings === undefined ? run() : this.settings.during(run)) {
      const standIn = byName.get(prefab.get("name"));
      if (standIn === undefined) {
        if (engine.global("Prefabs", String(prefab.get("name"))) === undefined)
          engine.callGlobal("RegisterPrefabs", prefab);
        continue;
      }
      for (const [key, value] of prefab.entries()) standIn.set(key, value);
      standIn.metatable = prefab.metatable;
    }
    for (const { name, loot } of laterLoot) if (loot !== undefined) lootTables.set(name, loot);
  }
}
