import { Engine, type EngineHost } from "../../engine/engine.ts";
import { engineModules, installEngine } from "../../engine/install.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import { FileSystem, type Game, InputError } from "../../files/index.ts";
import {
  call,
  callAll,
  index,
  LuaState,
  native,
  Random,
  type Results,
  sharedChunks,
  Table,
  type Value,
} from "../../vm/index.ts";
import { isAssetPath } from "./game-assets.ts";
import { cachedFor } from "./game-cache.ts";
import { runMain, startGame } from "./startup.ts";
import { WriteWatch } from "./write-watch.ts";

/** What running a prefab file or a module does. */
export interface ScriptFacts {
  /** The modules that it requires. */
  requires: string[];
  /** The shared loot tables that it defines. */
  loot: string[];
  /** The lists of strings that a prefab file makes globals of, and keeps no hold on. */
  lists?: Record<string, string[]>;
  /** Whether it changes anything else that other scripts can see, such as a global or the state of `math.random`. */
  hasEffects: boolean;
  /** The name of the stategraph that a module returns. */
  stategraph?: string;
}

export interface PrefabFileFacts extends ScriptFacts {
  prefabs: string[];
  /** Whether it makes up the names of its prefabs, perhaps from a list that mods add to. */
  generatesNames: boolean;
  /** Whether it walks through a global list, such as the recipes. Those change while a world starts, and with mods. */
  walksGlobals: boolean;
}

export interface PrefabIndex {
  /** By the name given to `LoadPrefabFile`, in the order of loading. */
  files: Record<string, PrefabFileFacts>;
  /** Only the modules that prefab files are the first to load. */
  modules: Record<string, ScriptFacts>;
  /** Every asset that the scripts asked for on their way into a world. */
  assets: string[];
  /** The keys of `ACTIONS`. */
  actions: string[];
}

export const PREFABS_TOPIC = "prefabs";

/** The scripts' own bookkeeping, which no mod depends on: caches, the console's log and the list of classes. */
const BOOKKEEPING = new Set([
  "loaded",
  "RequiredFilesForReload",
  "manifest_paths",
  "memoizedFilePaths",
  "debugstr",
  "ClassRegistry",
  "__declared",
]);

/** The prefabs among what a prefab file returns. */
export function prefabsIn(results: Value[]): Table[] {
  return results.filter(
    (each): each is Table =>
      each instanceof Table && typeof each.get("name") === "string" && index(each, "is_a") !== undefined,
  );
}

function asStrings(value: Value): string[] | undefined {
  if (!(value instanceof Table) || value.metatable !== undefined) return undefined;
  const items = value.toArray();
  const isList = items.length > 0 && items.length === value.entries().length;
  return isList && items.every((item) => typeof item === "string") ? items : undefined;
}

/** Watches a boot, to learn which file defines which prefab and what else each file does. */
class PrefabSurvey {
  readonly files: PrefabIndex["files"] = {};
  readonly modules: PrefabIndex["modules"] = {};
  private readonly engine: Engine;
  private readonly running: ScriptFacts[] = [];
  private readonly written: Value[] = [];
  /** Those that the running prefab file has defined. */
  private readonly newGlobals: string[] = [];
  private readonly globalLists: Set<Value>;
  private watch: WriteWatch | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
    const { globals } = engine.lua;
    const values = globals.entries().map(([, value]) => value);
    // Making a subclass walks through its base.
    this.globalLists = new Set(values.filter((value) => value instanceof Table && value.get("is_a") === undefined));
    const require = globals.get("require");
    globals.set(
      "LoadPrefabFile",
      native((name) => this.surveyFile(String(name))),
    );
    for (const name of ["pairs", "ipairs"]) {
      const walk = globals.get(name);
      globals.set(
        name,
        native((list) => this.surveyWalk(list, walk)),
      );
    }
    globals.set(
      "require",
      native((name) => this.surveyModule(String(name), require)),
    );
  }

  private observe(facts: ScriptFacts, body: () => Results): Results {
    if (this.watch === undefined) {
      this.watch = new WriteWatch(this.engine.lua, (table, key, value) => this.onWrite(table, key, value));
      this.watch.add(this.engine.lua.globals, "_G");
    }
    const { random } = this.engine.lua;
    random.seed(0);
    this.running.push(facts);
    const results = body();
    facts.hasEffects ||= random.next() !== new Random(0).next();
    random.seed(0);
    this.running.pop();
    if (this.running.length > 0) return results;
    this.noteGlobals(facts, this.watch, results as Value[]);
    for (const value of this.written.splice(0)) this.watch.add(value, "?");
    return results;
  }

  private noteGlobals(facts: ScriptFacts, watch: WriteWatch, prefabs: Value[]): void {
    for (const name of this.newGlobals.splice(0)) {
      const value = this.engine.lua.globals.get(name);
      const strings = asStrings(value);
      if (strings === undefined || watch.newFrom(Table.list(prefabs)).has(value)) facts.hasEffects = true;
      else facts.lists = { ...facts.lists, [name]: strings };
    }
  }

  private onWrite(table: string, key: Value, value: Value): void {
    const facts = this.running.at(-1);
    if (facts === undefined || BOOKKEEPING.has(table)) return;
    if (table === "LootTables" && typeof key === "string") facts.loot.push(key);
    else if (table === "_G" && typeof key === "string" && this.running.length === 1) this.newGlobals.push(key);
    else facts.hasEffects = true;
    this.written.push(value);
  }

  private surveyFile(name: string): Results {
    const facts: PrefabFileFacts = {
      requires: [],
      loot: [],
      hasEffects: false,
      prefabs: [],
      generatesNames: false,
      walksGlobals: false,
    };
    const chunk = this.engine.callGlobal("loadfile", name);
    const prefabs = prefabsIn(this.observe(facts, () => callAll(chunk)) as Value[]);
    this.engine.callGlobal("RegisterPrefabs", ...prefabs);
    const source = this.engine.files.source(`scripts/${name}.lua`);
    facts.prefabs = prefabs.map((prefab) => String(prefab.get("name")));
    facts.generatesNames = facts.prefabs.some((prefab) => !source.includes(`"${prefab}"`));
    // A bundle of assets has no behaviour that could differ.
    facts.walksGlobals &&= prefabs.some((prefab) => prefab.get("fn") !== undefined);
    this.files[name] = facts;
    return Table.list(prefabs);
  }

  private surveyWalk(list: Value, walk: Value): Results {
    const [file] = this.running;
    if (this.running.length === 1 && this.globalLists.has(list)) (file as PrefabFileFacts).walksGlobals = true;
    return callAll(walk, list);
  }

  private surveyModule(name: string, require: Value): Results {
    const requirer = this.running.at(-1);
    requirer?.requires.push(name);
    if (requirer === undefined || this.engine.global("package", "loaded", name) !== undefined)
      return call(require, name);
    const facts: ScriptFacts = { requires: [], loot: [], hasEffects: false };
    const module = this.observe(facts, () => call(require, name)) as Value;
    const stategraph = module instanceof Table && module.get("states") !== undefined ? module.get("name") : undefined;
    if (typeof stategraph === "string") facts.stategraph = stategraph;
    facts.hasEffects ||= facts.loot.length > 0;
    this.modules[name] = facts;
    this.watch?.add(module, name);
    return module;
  }
}

/** Boots the game once with no mods, in a Lua state of its own. An error in its scripts is thrown. */
function surveyPrefabs(game: Game, onGap: EngineHost["onGap"]): PrefabIndex {
  const ignore = (): void => {};
  const host: EngineHost = {
    onError: ignore,
    onProblem: ignore,
    onGap,
    onStaleReference: ignore,
    onLog: ignore,
  };
  const lua = new LuaState({ print: ignore });
  const files = new FileSystem(game);
  const engine = new Engine({ lua, files, role: "dedicated", host, storage: new Map(), modules: engineModules });
  const assets = new Set<string>();
  return lua.run(() => {
    installEngine(engine);
    const isAsset = (path: string): boolean => isAssetPath(path) && Boolean(assets.add(path));
    engine.service(ScriptFiles).observer = { assumesPresent: isAsset };
    lua.globals.set(
      "kleifileexists",
      native((path) => isAsset(String(path)) || files.exists(String(path))),
    );
    runMain(engine, game);
    const prefabs = engine.global("Prefabs");
    if (!(prefabs instanceof Table))
      throw new InputError(`The scripts in ${game.location} do not start, even without mods: they define no prefabs`);
    // main.lua registers the interface's assets without looking them up.
    for (const [, prefab] of prefabs.entries()) engine.callGlobal("RegisterPrefabs", prefab);
    const survey = new PrefabSurvey(engine);
    startGame(engine, "forest");
    const actions = engine.global("ACTIONS");
    const ids = actions instanceof Table ? actions.entries().map(([id]) => String(id)) : [];
    return { files: survey.files, modules: survey.modules, assets: [...assets], actions: ids };
  });
}

/** From the cache after the first time. `onGap` hears of what the engine lacked, which may be why the survey fails. */
export function prefabIndexOf(game: Game, onGap: EngineHost["onGap"] = (): void => {}): PrefabIndex {
  // It loads every prefab file, of which a world needs few.
  return cachedFor(game, PREFABS_TOPIC, () => sharedChunks.withoutKeeping(() => surveyPrefabs(game, onGap)));
}
