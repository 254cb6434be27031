import { builtinLibrary } from "../core/index.ts";
import type { RemovedEntity } from "../engine/engine.ts";
import { Engine, type EngineHost, type Problem, type Role } from "../engine/engine.ts";
import { theSimClass } from "../engine/entities/the-sim.ts";
import { engineModules, installEngine } from "../engine/install.ts";
import type { Gap, Library, ModSetup, WorldKind } from "../engine/library.ts";
import { GAP_MARK } from "../engine/natives/stubs.ts";
import { Endpoint } from "../engine/network/endpoint.ts";
import { installRequire } from "../engine/platform/script-files.ts";
import type { Game } from "../files/index.ts";
import { diskFolder, type FileNotice, FileSystem, type Folder } from "../files/index.ts";
import { packagePath } from "../package-root.ts";
import type { Coverage, Limits } from "../vm/index.ts";
import {
  asStep,
  LimitError,
  type LuaError,
  LuaState,
  type StackFrame,
  stackFrames,
  Table,
  toBytes,
} from "../vm/index.ts";
import { EPOCH } from "./epoch.ts";
import type { Fault, UserSources } from "./faults/fault.ts";
import { type Incident, locateFault, tracebackOf } from "./faults/fault.ts";
import { KnownErrors } from "./faults/known-errors.ts";
import { GameLibrary } from "./game/game-library.ts";
import { SaveSlot } from "./game/save-slot.ts";
import type { WorldRules } from "./game/world-rules.ts";
import { dependencyBehind, missingDependencies } from "./mods/dependencies.ts";
import { runsOn } from "./mods/info.ts";
import type { ShardSetup } from "./shards/shard-setup.ts";

export interface WorldChoices extends WorldRules {
  /** The id of a preset, such as one for a mod's own kind of world. It outranks `world`. */
  preset?: string;
}

/** What is the same for every side of a run. */
export interface SideSettings extends WorldChoices {
  /** The game whose scripts to run. Without one, the built-in library. */
  game?: Game;
  world?: WorldKind;
  /** Loads every prefab file at boot instead of each on first need. */
  allPrefabs?: boolean;
  coverage?: Coverage;
  /** Keeps no events, sounds, animations or calls, for a run that never asks for them. */
  withoutRecords?: boolean;
  /** The game's log, with what mods print. Bytes. */
  onLog?(line: string, side: Side): void;
  /** For each side: when the engine's globals are in place, and no script has run. */
  beforeLoad?(side: Side): void;
  /** For each side: when its world has started. */
  afterBoot?(side: Side): void;
}

/** What a side asks of the run that it is part of. */
export interface SideOwner {
  readonly options: SideSettings;
  readonly limits: Limits;
  readonly userSources: UserSources;
  /** Kinds of fault, and places, to go on past. */
  readonly ignored: readonly string[];
  /** Fills the side's `sim` table, once its world has started. */
  installApi(side: Side): void;
  addFault(fault: Fault): void;
  addGap(gap: Gap): void;
  stopIfTroubled(fatal?: boolean): void;
}

export interface SideOptions {
  role: Role;
  mods: ModSetup[];
  /** The side's disk, which outlives a reload. */
  storage: Map<string, string>;
  seed: number;
  /** For a client: stays at the main menu, where every mod is installed and only the client-only ones are enabled. */
  menu?: boolean;
  /** For a server, and for a client of it. */
  shard?: ShardSetup;
}

/** How many steps' time a real world's 15,000 entities may take to load or to save. */
const WHOLE_WORLD_STEPS = 12;

let builtinScripts: Folder | undefined;

/** A server or a client: one Lua state, with its engine and its script library. */
export class Side implements EngineHost {
  readonly sim: SideOwner;
  readonly options: SideOptions;
  readonly lua: LuaState;
  readonly engine: Engine;
  readonly library: Library;
  /** The table that Lua knows as `sim`. */
  readonly api: Table = new Table();

  constructor(sim: SideOwner, options: SideOptions) {
    const { game, coverage, allPrefabs = false } = sim.options;
    const { role, storage, seed, menu = false, shard } = options;
    const mods = options.mods.filter(({ mod }) => menu || runsOn(mod, role));
    this.sim = sim;
    this.options = options;
    this.lua = new LuaState({ seed, print: (line: string): void => this.onLog(line) });
    builtinScripts ??= diskFolder(packagePath("lua", "scripts"));
    const files = new FileSystem(
      game ?? { scripts: builtinScripts },
      mods.map(({ mod }) => mod),
    );
    files.onNotice = (notice: FileNotice): void => this.onNotice(notice);
    const engine = new Engine({ lua: this.lua, files, role, storage, host: this, modules: engineModules });
    this.engine = engine;
    this.lua.coverage = coverage;
    this.lua.clock = (): number => engine.time;
    this.lua.date = (): number => EPOCH + seed + engine.time;
    this.lua.onCaught = (error: LuaError, catcher: StackFrame | undefined): void => {
      if (this.library.swallows?.(error, catcher)) this.onError(error);
    };
    this.lua.run(() => installEngine(engine));
    engine.service(KnownErrors).set(sim.ignored);
    engine.singleton(theSimClass).modNames = mods.map(({ mod }) => mod.name);
    const net = engine.service(Endpoint);
    net.atMenu = menu;
    if (engine.isServer && shard !== undefined) {
      net.shard = { name: shard.name, id: shard.id };
      net.saves.next = net.saves.latest = shard.snapshot;
      engine.service(SaveSlot).setup = shard;
    }
    if (engine.isServer) net.session.mods = mods.map(({ mod }) => mod.name);
    if (game === undefined) installRequire(engine);
    const { language, gameMode = shard?.rules?.gameMode, pvp = shard?.rules?.pvp, overrides } = sim.options;
    const world = shard?.world ?? sim.options.world ?? "forest";
    const boot = { world, mods, allPrefabs, language, gameMode, pvp, overrides };
    this.library = game === undefined ? builtinLibrary(engine, boot) : new GameLibrary(engine, boot, game);
  }

  /** Loads the library and the mods, and starts the world. A fault on the way always stops the run. */
  boot(beforeWorld: () => void = () => {}): void {
    const { sim, engine, library } = this;
    const missing = engine.isServer ? missingDependencies(engine.files.mods) : [];
    for (const gap of missing) sim.addGap(gap);
    sim.stopIfTroubled(missing.length > 0);
    sim.options.beforeLoad?.(this);
    const stages = [() => library.load(), beforeWorld, () => library.startWorld(), () => sim.installApi(this)];
    for (const stage of stages) sim.stopIfTroubled(!this.step(() => engine.guard(stage), this.wholeWorldLimits));
    // How much chance the boot used up must not show in what follows.
    this.lua.random.seed(this.options.seed);
    engine.recorder.enabled = !sim.options.withoutRecords;
    sim.options.afterBoot?.(this);
  }

  /** What tells this side's lines from the master's. */
  get logPrefix(): string {
    if (!this.engine.isServer) return "[client] ";
    return this.options.shard?.name === "Caves" ? "[caves] " : "";
  }

  /** For a step that loads or saves every entity. */
  get wholeWorldLimits(): Limits {
    const { limits } = this.sim;
    if ((this.options.shard?.origin ?? "flat") === "flat") return limits;
    return { ...limits, seconds: limits.seconds && limits.seconds * WHOLE_WORLD_STEPS };
  }

  /** Runs `body` within the limits of one step. Passing one is a fault that always stops the run. */
  step<T>(body: () => T, limits: Limits = this.sim.limits): T {
    try {
      return asStep(limits, body);
    } catch (error) {
      if (error instanceof LimitError) {
        const { kind, message, frames, traceback } = error;
        this.report({
          kind: kind === "time" ? "endless-loop" : "runaway-memory",
          severity: "error",
          message,
          frames,
          traceback,
        });
        this.sim.stopIfTroubled(true);
      }
      throw error;
    }
  }

  onError(error: LuaError): void {
    if (error.message.includes(GAP_MARK)) return;
    const gap = this.library.explain?.(error);
    const { message, frames, traceback, isResumed } = error;
    if (gap !== undefined) this.onGap(gap.name, gap.message);
    else this.report({ kind: "lua-error", severity: "error", message, frames, traceback, isResumed });
  }

  onProblem(problem: Problem): void {
    const frames = problem.frames ?? this.lua.run(stackFrames);
    this.report({ ...problem, frames, traceback: tracebackOf(frames) });
  }

  onGap(name: string, message: string): void {
    this.sim.addGap({ name, message });
  }

  onStaleReference(entity: RemovedEntity, method: string): void {
    // The game's own scripts often use an entity in the tick of its removal, which does no harm yet.
    if (!entity.destroyed && !this.isCalledByUser()) return;
    const message = `Stale Component Reference: ${method} was called on ${entity.prefab ?? "an entity"} after its removal`;
    const caller = stackFrames().find(({ line }) => line > 0);
    const place = caller === undefined ? method : `${caller.source.replace(/^[@=]/, "")}:${caller.line}`;
    this.onLog(`Stale Component Reference: GUID ${entity.guid}, ${place}`);
    this.onProblem({ kind: "stale-reference", severity: "warning", message });
  }

  onLog(line: string): void {
    this.sim.options.onLog?.(line, this);
  }

  private isCalledByUser(): boolean {
    const caller = stackFrames().find(({ line, source }) => line > 0 && source !== "scripts/entityscript.lua");
    return caller !== undefined && !caller.source.startsWith("scripts/");
  }

  private onNotice({ kind, mod, file, message }: FileNotice): void {
    const asked = kind === "letter-case" && stackFrames().some(({ source }) => source.startsWith(mod.root));
    const path = asked ? undefined : mod.root + toBytes(file);
    this.onProblem({ kind, severity: "warning", message: toBytes(message), path });
  }

  private report(incident: Incident): void {
    const fault = locateFault(this.engine, incident, this.sim.userSources);
    const gap = dependencyBehind(fault, this.engine.files.mods);
    if (gap === undefined) this.sim.addFault(fault);
    else this.sim.addGap(gap);
  }
}
