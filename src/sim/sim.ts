import { type Engine, type Problem, TICKS_PER_SECOND } from "../engine/engine.ts";
import type { Gap } from "../engine/library.ts";
import { Endpoint } from "../engine/network/endpoint.ts";
import type { ShardName } from "../engine/network/users/session.ts";
import { call, callAll, type Limits, Table, toBytes, type Value } from "../vm/index.ts";
import { Clients } from "./clients/clients.ts";
import type { SimContext, SimOptions } from "./context.ts";
import { type Fault, isIgnored, SimStopped } from "./faults/fault.ts";
import { KnownErrors } from "./faults/known-errors.ts";
import { stepLimits } from "./faults/step-limits.ts";
import { asUsersCode } from "./mods/users-code.ts";
import { installScenarioApi } from "./scenario/api.ts";
import { scenarioEnvironment } from "./scenario/environment.ts";
import { lackedByLibrary, planCluster } from "./shards/cluster-plan.ts";
import { bootFirstTime } from "./shards/first-boot.ts";
import { Shards } from "./shards/shards.ts";
import { Side } from "./side.ts";

export const DEFAULT_SEED = 1;

/** A world on a server, with whatever clients join it. Everything is synchronous. */
export class Sim implements SimContext {
  readonly options: SimOptions;
  readonly limits: Limits;
  /** Errors, each cause once. */
  readonly faults: Fault[] = [];
  readonly warnings: Fault[] = [];
  readonly gaps: Gap[] = [];
  readonly userSources = new Map<string, Uint8Array | string>();
  readonly services = new Map<unknown, unknown>();
  /** The globals of scenarios: their own `print`, over the server's globals. */
  readonly environment: Table;
  ignored: readonly string[];
  server: Side;
  caves: Side | undefined;
  private readonly warningsOfSave: Problem[];
  /** The first fault and gap since the run was last stopped. */
  private newFault: Fault | undefined = undefined;
  private newGap: Gap | undefined = undefined;
  private readonly causes = new Set<string>();

  /** Throws an InputError for an option that no mod has, or a save that cannot be read. Nothing runs until `boot`. */
  constructor(options: SimOptions = {}) {
    this.options = options;
    this.ignored = options.ignore ?? [];
    this.limits = { ...stepLimits(), ...options.limits };
    const { role = "dedicated", seed = DEFAULT_SEED } = options;
    const { mods, shards, warnings } = planCluster(options);
    [this.server, this.caves] = shards.map((shard) => new Side(this, { role, seed, mods, ...shard }));
    if (this.caves) this.caves.engine.service(Endpoint).session = this.engine.service(Endpoint).session;
    this.warningsOfSave = warnings;
    this.environment = scenarioEnvironment(this.server, options.onPrint);
  }

  get engine(): Engine {
    return this.server.engine;
  }

  get servers(): Side[] {
    return this.caves === undefined ? [this.server] : [this.server, this.caves];
  }

  serverOf(shard: ShardName): Side {
    return (shard === "Caves" && this.caves) || this.server;
  }

  /** This sim's one instance of a class, made on first use: the home of a part's state. */
  service<T>(Type: new (sim: Sim) => T): T {
    if (!this.services.has(Type)) this.services.set(Type, new Type(this));
    return this.services.get(Type) as T;
  }

  /** Throws `SimStopped` if the world cannot start. */
  boot(): this {
    const lacked = lackedByLibrary(this.options);
    for (const gap of lacked) this.addGap(gap);
    this.stopIfTroubled(lacked.length > 0);
    for (const warning of this.warningsOfSave) this.server.onProblem(warning);
    for (const side of this.servers) bootFirstTime(side);
    // The first tick runs what the world's components put off until then.
    this.tick();
    this.service(Shards).connect();
    return this;
  }

  tick(): void {
    this.server.step(() => {
      this.engine.step();
      this.service(Shards).tick();
      this.service(Clients).tick();
    });
    this.service(Clients).moveMigrants();
    this.stopIfTroubled();
  }

  advance(seconds: number): void {
    // The margin keeps a sum such as 0.1 + 0.2 from running one tick too many.
    for (let ticks = Math.ceil(seconds * TICKS_PER_SECOND - 1e-4); ticks > 0; ticks--) this.tick();
  }

  /** Runs `body` in the server's Lua state. A Lua error in it is a fault, and gives undefined under `keepGoing`. */
  attempt<T>(body: () => T): T | undefined {
    let result: T | undefined;
    this.server.step(() =>
      this.engine.guard(() => {
        result = body();
      }),
    );
    this.stopIfTroubled();
    return result;
  }

  /** Calls `sim.<name>(...)` as a scenario would. */
  callApi(name: string, ...args: Value[]): Value {
    return this.attempt(() => call(this.server.api.get(name), ...args));
  }

  spawn(prefab: string, x: number = 0, z: number = 0): Table | undefined {
    const inst = this.callApi("spawn", prefab, x, z);
    return inst instanceof Table ? inst : undefined;
  }

  join(character: string = "wilson"): Table | undefined {
    const player = this.callApi("join", character);
    return player instanceof Table ? player : undefined;
  }

  /** Runs a scenario, given as text or as a file's bytes, and gives its results. */
  run(source: Uint8Array | string, name: string = "scenario", ...args: Value[]): Value[] {
    const chunkName = `@${toBytes(name)}`;
    const code = typeof source === "string" ? toBytes(source) : source;
    this.userSources.set(chunkName, code);
    const load = (): Value => asUsersCode(this.server.lua.load(code, chunkName, this.environment));
    return this.attempt(() => callAll(load(), ...args)) ?? [];
  }

  installApi(side: Side): void {
    installScenarioApi(this, side);
  }

  /** Goes on past these places too, from now on. */
  ignoreAlso(places: readonly string[]): void {
    this.ignored = [...(this.options.ignore ?? []), ...places];
    const { remote, menus } = this.service(Clients);
    for (const { engine } of [...this.servers, ...[...remote, ...menus].map(({ side }) => side)])
      engine.service(KnownErrors).set(this.ignored);
  }

  addFault(fault: Fault): void {
    if (isIgnored(fault, this.ignored) || this.isEchoOfLast(fault)) return;
    if (fault.severity === "error") this.newFault ??= fault;
    const cause = [fault.side, fault.mod, fault.file, fault.line, fault.message].join("\n");
    if (this.causes.has(cause)) return;
    this.causes.add(cause);
    (fault.severity === "error" ? this.faults : this.warnings).push(fault);
    this.options.onFault?.(fault);
  }

  addGap(gap: Gap): void {
    this.newGap ??= gap;
    if (!this.gaps.some(({ name }) => name === gap.name)) this.gaps.push(gap);
  }

  /** Throws `SimStopped` if there has been a fault or gap since the last call. `fatal` overrides `keepGoing`. */
  stopIfTroubled(fatal: boolean = false): void {
    const { newFault, newGap } = this;
    this.newFault = this.newGap = undefined;
    if (fatal || ((newFault ?? newGap) && !this.options.keepGoing)) throw new SimStopped(newFault, newGap);
  }

  /** The scripts raise some errors again after catching them, inside a longer message. */
  private isEchoOfLast(fault: Fault): boolean {
    const last = this.newFault;
    return last !== undefined && last.message !== fault.message && fault.message.includes(last.message);
  }
}
