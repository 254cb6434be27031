import { gameHas } from "../../core/game-names.ts";
import type { Game, Mod } from "../../files/index.ts";
import { runsOn } from "../../sim/mods/info.ts";
import { environmentNamedBy } from "../code/expressions.ts";
import { guardsOf } from "../code/guards.ts";
import { readScript } from "../code/script.ts";
import type { Surroundings } from "../code/situations.ts";
import type { CallTerm, FieldTerm, GlobalTerm, Place, Routine, Script, Term, Write } from "../code/terms.ts";
import { calledName, entryOf, origin, pathOf, routineName, stringOf, stringsOf } from "../code/values.ts";
import { entry } from "../entry.ts";
import { type BuildFacts, buildFacts, sourceOf } from "../facts/build.ts";
import { type FileClasses, moduleName } from "../facts/classes.ts";
import { Facts } from "../facts/facts.ts";
import { fieldOf, type Knowledge } from "../knowledge.ts";
import { type Environment, environmentAt, filesOf, type ModFile } from "./mod-files.ts";

export interface ReadOptions {
  mods: readonly Mod[];
  /** Without one, the built-in library. */
  game?: Game;
  knowledge: Knowledge;
  /** For each path, such as "../mods/NAME/modmain.lua", the lines that ran without an error. */
  linesRun?: ReadonlyMap<string, Iterable<number>>;
}

/** The few places that add such a component on clients do so for entities that the server never sees. */
const MOST_CLIENT_SHARE = 0.08;

/** The mods' code with the game that it runs on. */
export class Program implements Surroundings {
  readonly options: ReadOptions;
  readonly knowledge: Knowledge;
  readonly game: BuildFacts;
  /** Of all the mods together. */
  readonly own = new Facts();
  readonly files = new Map<Script, ModFile & { classes: FileClasses; linesRun: Set<number> }>();
  readonly routines: Routine[];
  /** The mods' assignments to each global, and to each path below one. */
  readonly writes = new Map<string, Write[]>();
  /** Where the mods put each global that they define. */
  readonly homes = new Map<string, Set<Environment>>();
  /** The names that the mods' environments were seen to have. */
  readonly inEnvironments: Set<string>;
  /** The last names of those paths, which spare `resolve` from spelling out most. */
  private readonly written = new Set<string | undefined>();
  private readonly roles = new Map<string, boolean>();
  private readonly named = new Map<string, Routine[]>();
  private readonly callsByName = new Map<string, CallTerm[]>();
  private readonly resolved = new Map<Term, Term>();
  private readonly modules: Set<string>;
  private readonly gamePrefabFiles = new Map<string, Script | undefined>();
  private readonly openers = new Map<Mod, CallTerm[]>();

  constructor(options: ReadOptions) {
    const { mods, game, knowledge, linesRun } = options;
    this.options = options;
    this.knowledge = knowledge;
    this.game = buildFacts(game);
    this.inEnvironments = new Set(Object.values(knowledge.environments).flatMap(({ names }) => names));
    this.modules = new Set(knowledge.modules.map(moduleName));
    const required = new Set([...this.modules].filter((module) => !this.game.preloaded.has(`${module}.lua`)));
    for (const mod of mods) {
      const isLoaded = (path: string): boolean => linesRun?.has(mod.root + path) || this.isLoadedByGame(path);
      for (const file of filesOf(mod, isLoaded, required)) {
        const { path } = file.script;
        const classes = this.own.add(file.script, moduleName(path).replace(/^scripts\//, ""));
        this.files.set(file.script, { ...file, classes, linesRun: new Set(linesRun?.get(mod.root + path)) });
      }
    }
    this.routines = [...this.files.keys()].flatMap(({ routines }) => routines);
    for (const routine of this.routines) {
      const { writes, calls } = routine;
      entry(this.named, routineName(routine) ?? "", () => []).push(routine);
      for (const write of writes) this.noteWrite(write);
      for (const call of calls) entry(this.callsByName, calledName(call) ?? "", () => []).push(call);
    }
    for (const call of this.callsOf(/^(setmetatable|global|rawset)$/)) this.noteDeclaration(call);
  }

  /** The calls of one name, or of each that matches. Those of one name are in the order of the routines. */
  callsOf(name: string | RegExp | Set<string>): CallTerm[] {
    if (typeof name === "string") return this.callsByName.get(name) ?? [];
    const names = name instanceof Set ? [...name] : [...this.callsByName.keys()].filter((each) => name.test(each));
    return names.flatMap((each) => this.callsOf(each));
  }

  fileOf({ routine }: Pick<Place, "routine">): ModFile & { classes: FileClasses; linesRun: Set<number> } {
    return this.files.get(routine.script) as ReturnType<Program["fileOf"]>;
  }

  environmentOf(term: GlobalTerm): Environment {
    return environmentAt(this.fileOf(term), term);
  }

  /** Whether a run got past this place. A line that ran may have skipped what follows its `and` or `then`. */
  ran(place: Place): boolean {
    const { statement, routine } = place;
    // A function's first and last lines also run when it is only defined.
    const isAtEdge = routine.line === statement || (routine.term !== undefined && routine.lastLine === statement);
    if (!this.fileOf(place).linesRun.has(statement) || isAtEdge) return false;
    return guardsOf(place)[0]?.test.statement !== statement;
  }

  resolve(term: Term): Term {
    const found = origin(term);
    if (found.kind !== "global" && found.kind !== "field") return found;
    return this.written.has(found.name) ? entry(this.resolved, term, () => this.onlyValueOf(found, term)) : found;
  }

  /** `term` is `found`, or a local that was given it. */
  private onlyValueOf(found: GlobalTerm | FieldTerm, term: Term): Term {
    const path = pathOf(found);
    const writes = this.writes.get(path.includes("#") ? found.routine.script.path + path : path);
    // `TheNet = GLOBAL.TheNet` gives a name to itself.
    const values = writes?.map(({ value }) => origin(value)).filter((value) => pathOf(value) !== path);
    // A local that was read before the assignment holds what was there before.
    const isSaved =
      found !== term &&
      writes?.some(({ routine, line }) => routine.script === found.routine.script && line >= found.line);
    return values?.length === 1 && !isSaved && !this.game.globals.has(path) ? values[0] : found;
  }

  entryFor({ name, object }: FieldTerm): Term | undefined {
    if (name === undefined || this.written.has(name)) return undefined;
    const table = this.resolve(object);
    return table.kind === "table" ? entryOf(table, name) : undefined;
  }

  /** The function of the mods' that a term stands for. */
  routineOf(term: Term | undefined): Routine | undefined {
    const found = term && this.resolve(term);
    return found?.kind === "function" ? found.body : undefined;
  }

  isServerOnly(component: string): boolean {
    const [game, own] = [this.game.sides.get(component), this.own.sides.get(component)];
    if (own?.client) return false;
    if (game === undefined)
      return own !== undefined && own.server > 0 && !this.gameHasFile(`components/${component}.lua`);
    return game.server > 0 && game.client <= game.server * MOST_CLIENT_SHARE;
  }

  /** `path` is below the game's scripts. */
  gameHasFile(path: string): boolean {
    return this.options.game ? this.game.files.has(path) : gameHas("scripts", path.replace(/\.lua$/, ""));
  }

  gamePrefabFile(name: string): Script | undefined {
    return entry(this.gamePrefabFiles, name, () => {
      const file = this.options.game?.scripts.folder("prefabs")?.file(`${name}.lua`);
      return file && readScript(`prefabs/${name}.lua`, sourceOf(file));
    });
  }

  /** Whether the game's globals have it, with what the mods were seen to put there. */
  hasGameGlobal(name: string): boolean {
    if (fieldOf(this.knowledge.globals, name) !== undefined || this.game.globals.has(name)) return true;
    // What the scripts read and never define is the engine's, whether or not we simulate it.
    if (this.options.game) return /^[A-Z]|_/.test(name) && this.game.globalsRead.has(name);
    return gameHas("_G", name);
  }

  /** A mod with net variables of its own is written for clients too, even if it does not make them load it. */
  isMeantFor(mod: Mod, role: Parameters<typeof runsOn>[1]): boolean {
    return entry(this.roles, `${role} ${mod.root}`, () => {
      const isOwn = (call: CallTerm): boolean => this.fileOf(call).mod === mod;
      return runsOn(mod, role) || (role === "client" && this.callsOf(/^net_\w+$/).some(isOwn));
    });
  }

  /** The function that a call names: the mods' only one of that name, if the way to it cannot be followed. */
  calleeOf(call: CallTerm): Routine | undefined {
    const name = calledName(call) ?? "";
    const namesakes = call.callee.kind === "field" && !this.game.fields.has(name) ? this.named.get(name) : undefined;
    return this.routineOf(call.callee) ?? (name && namesakes?.length === 1 ? namesakes[0] : undefined);
  }

  isModApi(name: string): boolean {
    return this.options.game ? this.game.modApi.has(name) : gameHas("modenv", name);
  }

  /** Whether the mods also run on the single-player game, which has names that this one lacks. */
  get servesBothGames(): boolean {
    return this.own.fieldsRead.has("GetGameID");
  }

  lacksGlobal(name: string): boolean {
    const inEnvironment = this.inEnvironments.has(name);
    return !this.hasGameGlobal(name) && !this.homes.has(name) && !inEnvironment && !this.isModApi(name);
  }

  /** The calls by which a mod gives its environment a metatable, even if the boot did not get that far. */
  openersOf(mod: Mod): CallTerm[] {
    return this.openers.get(mod) ?? [];
  }

  /** Whether a prefab file of the mods' has this name in it, though no boot registered it: an option may. */
  definesUnloaded(prefab: string): boolean {
    const defines = ({ path, strings, routines }: Script): boolean =>
      path.startsWith("scripts/prefabs/") &&
      !routines.some(({ calls }) =>
        calls.some((call) => calledName(call) === "SpawnPrefab" && stringOf(call.args[0]) === prefab),
      ) &&
      strings.has(prefab);
    return [...this.files.keys()].some(defines);
  }

  private isLoadedByGame(path: string): boolean {
    const below = /^scripts\/(.+)/.exec(path)?.[1];
    if (below === undefined || this.game.preloaded.has(below)) return false;
    return this.gameHasFile(below) || this.modules.has(moduleName(below));
  }

  private noteWrite(write: Write): void {
    const { target } = write;
    if (target.kind === "local") return;
    const path = pathOf(target);
    this.written.add(target.name);
    entry(this.writes, path.includes("#") ? write.routine.script.path + path : path, () => []).push(write);
    if (target.kind === "global") this.noteHome(target.name, this.environmentOf(target));
    else if (environmentNamedBy(target.object) || /env|_G|global/i.test(pathOf(target.object)))
      for (const name of stringsOf(target.key) ?? []) this.noteHome(name, "unknown");
  }

  private noteDeclaration(call: CallTerm): void {
    const called = calledName(call);
    const [first] = call.args;
    if (
      called === "setmetatable" &&
      first &&
      (environmentNamedBy(first) === "mod" || pathOf(first).startsWith("getfenv"))
    )
      entry(this.openers, this.fileOf(call).mod, () => []).push(call);
    const names = called === "global" ? call.args : called === "rawset" ? call.args.slice(1, 2) : [];
    for (const name of names.flatMap((each) => stringsOf(each) ?? [])) this.noteHome(name, "unknown");
  }

  private noteHome(name: string, environment: Environment): void {
    entry(this.homes, name, () => new Set()).add(environment);
  }
}
