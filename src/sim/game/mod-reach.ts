import type { Engine } from "../../engine/engine.ts";
import { luaTexts } from "../../files/index.ts";
import { functionOrigin, type LuaFunction, Table, typeName, type Value } from "../../vm/index.ts";
import type { PrefabFileFacts } from "./prefab-index.ts";

/** A mod that wraps one of these sees each prefab file run. */
const REGISTRATION = [
  "Prefab",
  "Prefab._ctor",
  "Asset",
  "Asset._ctor",
  "ModManager.GetPostInitFns",
  "LoadPrefabFile",
  "RegisterPrefabs",
  "RegisterPrefabsImpl",
  "RegisterSinglePrefab",
  "SetSharedLootTable",
  "MakePlacer",
  "CreatePrefabSkin",
  "loadfile",
];

/** A mod that wraps one of these sees each asset looked up. */
const ASSET_SEARCH = ["ShouldIgnoreResolve", "resolvefilepath", "kleifileexists", "Sim.OnAssetPathResolve"];

function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}

/** For what a module gave, or nil if it has not been loaded. One that holds only functions lists nothing. */
function mayList(module: Value): boolean {
  if (!(module instanceof Table)) return module !== undefined;
  return module.entries().some(([, value]) => typeName(value) !== "function");
}

/** Which of the game's prefab files the loaded mods have a hand in. Made after every modmain has run. */
export class ModReach {
  private readonly engine: Engine;
  private readonly hookedPrefabs = new Set<Value>();
  private readonly hookedStategraphs = new Set<Value>();
  private readonly shippedScripts = new Set<string>();
  private readonly shippedNames = new Set<string>();
  private readsLootTables = false;
  /** The scripts remember where they found each asset, and mods reach that as an upvalue too. */
  private readsFoundAssets = false;
  /** The scripts keep a list of hooks for each registered prefab, which mods reach as an upvalue. */
  private readsHookLists = false;

  constructor(engine: Engine) {
    this.engine = engine;
    for (const environment of (engine.global("ModManager", "mods") as Table).toArray())
      this.noteHooks(environment as Table);
    for (const { folder } of engine.files.mods) {
      for (const path of folder.files().keys()) if (!path.endsWith(".lua")) this.shippedNames.add(fileName(path));
      for (const [path, text] of luaTexts(folder)) {
        this.shippedScripts.add(path.toLowerCase());
        this.readsLootTables ||= text.includes("LootTables");
        this.readsFoundAssets ||= /memoizedFilePaths/i.test(text);
        this.readsHookLists ||= text.includes("modprefabinitfns");
      }
    }
  }

  changesRegistration(): boolean {
    return REGISTRATION.some((path) => this.wraps(path));
  }

  changesAssetSearch(): boolean {
    return this.readsFoundAssets || ASSET_SEARCH.some((path) => this.wraps(path));
  }

  /** In any folder, as a mod may add its own to those that are searched. */
  shipsAsset(path: string): boolean {
    return this.shippedNames.size > 0 && this.shippedNames.has(fileName(path));
  }

  replaces(module: string): boolean {
    return (
      this.shippedScripts.size > 0 &&
      this.shippedScripts.has(`scripts/${module.replace(/[.\\]/g, "/")}.lua`.toLowerCase())
    );
  }

  intoFile(file: string, { loot, requires, generatesNames }: PrefabFileFacts): boolean {
    const { engine } = this;
    if (engine.files.mods.length === 0) return false;
    const touchesLoot = loot.some((name) => this.readsLootTables || engine.global("LootTables", name) !== undefined);
    // Mods add prefabs by adding to the modules that list them.
    const mayHaveGrown = generatesNames && requires.some((name) => mayList(engine.global("package", "loaded", name)));
    return touchesLoot || mayHaveGrown || this.replaces(file);
  }

  intoPrefab(name: string): boolean {
    return this.readsHookLists || this.hookedPrefabs.has(name);
  }

  intoStategraph(name: string | undefined): boolean {
    return this.hookedStategraphs.has(name);
  }

  private wraps(path: string): boolean {
    const value = this.engine.global(...path.split("."));
    const origin = typeName(value) === "function" ? functionOrigin(value as LuaFunction) : undefined;
    return origin !== undefined && this.engine.files.modOf(origin.source) !== undefined;
  }

  private noteHooks(environment: Table): void {
    for (const registry of [environment.get("postinitfns"), environment.get("postinitdata")]) {
      for (const [kind, byName] of registry instanceof Table ? registry.entries() : []) {
        const isStategraph = String(kind).startsWith("Stategraph");
        if (!(byName instanceof Table && (isStategraph || kind === "PrefabPostInit"))) continue;
        for (const [name] of byName.entries()) (isStategraph ? this.hookedStategraphs : this.hookedPrefabs).add(name);
      }
    }
  }
}
