import type { Mod } from "../../files/index.ts";
import { Checkpoint } from "../../sim/checkpoints/checkpoint.ts";
import type { SimOptions } from "../../sim/context.ts";
import { type Fault, isIgnored, SimStopped } from "../../sim/faults/fault.ts";
import { asWorkshopDownloads } from "../../sim/mods/workshop.ts";
import type { Side } from "../../sim/side.ts";
import { Sim } from "../../sim/sim.ts";
import { hashString } from "../../vm/index.ts";
import type { Episode, Move } from "../episode.ts";
import type { Settings } from "../report.ts";
import { watchAnimations } from "./animations.ts";
import type { Context } from "./context.ts";
import { heapCeiling } from "./heap-ceiling.ts";
import { watchHooks } from "./hooks.ts";
import { watchRecipes } from "./load-watch.ts";
import { type Notes, Player } from "./player.ts";
import { Script } from "./script.ts";

/** A point that episodes start from, with what it took to get there. */
interface Moment {
  checkpoint: Checkpoint;
  script: Script;
  reached: Map<string, number[]>[];
}

/** The end of some first moves that episodes share, and that are slow to play. */
interface Waypoint {
  moment: Moment;
  notes: Notes;
}

/** Each holds all that its moves made, such as a new player with a screen. */
const WAYPOINTS_KEPT = 3;

function keyOf({ opening, moves, seed, tolerated }: Episode, count: number): string {
  return JSON.stringify([opening, moves.slice(0, count), seed, tolerated]);
}

class ListeningSim extends Sim {
  /** A function, which a checkpoint cannot see into. */
  goesPast: (fault: Fault) => boolean = () => false;

  override addFault(fault: Fault): void {
    if (!this.goesPast(fault)) super.addFault(fault);
  }
}

/** A world that is booted once, and that every episode finds as new. */
export class World {
  sim!: ListeningSim;
  script = new Script();
  /** What ran in the boot and the opening. */
  reached: Map<string, number[]>[] = [];
  private tolerated: readonly string[] = [];
  private booted: Moment | undefined;
  /** The last that was kept or restored of the boot and the openings. */
  private origin: Moment | undefined;
  /** Whether the world is at its origin, and has not been handed out since. */
  private isResting = false;
  private readonly opened = new Map<string, Moment>();
  private readonly starts = new Set<number>();
  private readonly waypoints = new Map<string, Waypoint>();

  constructor(
    readonly context: Context,
    readonly settings: Settings,
    private readonly mods: readonly Mod[],
  ) {}

  /** Brings the world to the end of an episode's opening, and tells whether it got there. */
  open({ opening, tolerated }: Episode): boolean {
    const key = JSON.stringify(opening);
    const known = this.opened.get(key);
    this.tolerated = tolerated;
    if (known) return this.startFrom(known);
    if (!this.start()) return false;
    if (!this.play(opening)) return false;
    this.origin = this.keep();
    this.opened.set(key, this.origin);
    return true;
  }

  /** After `open`: skips as many of an episode's moves as it can, and gives what was noted in them. */
  skipAhead(episode: Episode): Notes | undefined {
    for (let count = episode.moves.length; count > 0; count--) {
      const key = keyOf(episode, count);
      const waypoint = this.waypoints.get(key);
      if (waypoint === undefined) continue;
      this.waypoints.delete(key);
      this.waypoints.set(key, waypoint);
      this.restore(waypoint.moment);
      return waypoint.notes;
    }
    return undefined;
  }

  /** Notes that an episode has played its first moves, and tells whether another began with them too. */
  isCommonStart(episode: Episode, count: number): boolean {
    return this.starts.size === this.starts.add(hashString(keyOf(episode, count))).size;
  }

  /** Keeps the world as it is, for the episodes that begin with the moves so far. */
  keepWaypoint(episode: Episode, notes: Notes): void {
    this.waypoints.set(keyOf(episode, notes.played.length), { moment: this.keep(), notes });
    this.dropWaypoints(WAYPOINTS_KEPT);
  }

  /** Drops all but the `spared` last used, and tells whether any went. */
  dropWaypoints(spared: number): boolean {
    const dropped = [...this.waypoints.keys()].reverse().slice(spared);
    for (const key of dropped) this.waypoints.delete(key);
    return dropped.length > 0;
  }

  /** Brings the world to the end of its boot, and tells whether it got there. */
  start(tolerated: readonly string[] = this.tolerated, isKept: boolean = true): boolean {
    this.tolerated = tolerated;
    if (this.booted) return this.startFrom(this.booted);
    if (!this.boot()) return false;
    if (isKept) this.origin = this.booted = this.keep();
    return true;
  }

  /** Undoes an episode ahead of the next. What it made is then freed while it is young, which costs V8 the least. */
  rest(): void {
    if (this.isResting || this.origin === undefined) return;
    this.origin.checkpoint.restore();
    // Its variables can hold a whole Lua state that the episode has reloaded.
    this.script = new Script();
    this.isResting = true;
  }

  /** Runs `body` until the world stops, and tells whether it got to its end. */
  guarded(body: () => unknown): boolean {
    try {
      body();
      return true;
    } catch (error) {
      if (!(error instanceof SimStopped)) throw error;
      return false;
    }
  }

  /** Runs Lua. An error that comes out of it stops the world even if it is tolerated, as it ends a scenario. */
  attempt<T>(body: () => T): T {
    const result = this.sim.attempt(() => [body()]);
    if (result === undefined) throw new SimStopped(undefined, undefined);
    return result[0];
  }

  private play(opening: Move): boolean {
    return this.guarded(() => new Player(this, 0).play(opening));
  }

  private boot(): boolean {
    const { brief, game, coverage, sources } = this.context;
    const { seed, ignore, modoverrides } = brief;
    const options: SimOptions = {
      ...{ game, seed, ignore, modoverrides, coverage, ...this.settings },
      mods: this.settings.workshop ? asWorkshopDownloads(this.mods) : this.mods,
      onlyGivenMods: true,
      withoutRecords: true,
      beforeLoad: (side: Side): void => {
        heapCeiling.beforeBoot();
        watchHooks(side, sources);
        watchRecipes(side);
        watchAnimations(side);
      },
      onFault: (fault: Fault): void => {
        const { faults, steps, during } = this.script;
        faults.push({ fault, steps: steps.length, during });
      },
    };
    [this.script, this.reached] = [new Script(), []];
    coverage.take();
    this.sim = new ListeningSim(options);
    this.sim.ignoreAlso(this.tolerated);
    this.sim.goesPast = (fault: Fault): boolean => {
      const { passed, steps } = this.script;
      const isTolerated = fault.severity === "error" && isIgnored(fault, this.tolerated);
      if (isTolerated && !passed.some((each) => each.fault.line === fault.line && each.fault.file === fault.file)) {
        passed.push({ fault, steps: steps.length });
      }
      return isTolerated;
    };
    return this.guarded(() => this.sim.boot());
  }

  private keep(): Moment {
    this.reached = [...this.reached, this.context.coverage.take()];
    return { checkpoint: new Checkpoint(this.sim), script: this.script.copy(), reached: this.reached };
  }

  private startFrom(origin: Moment): true {
    this.restore(origin);
    this.origin = origin;
    return true;
  }

  private restore(moment: Moment): void {
    const { checkpoint, script, reached } = moment;
    if (!this.isResting || moment !== this.origin) checkpoint.restore();
    this.isResting = false;
    this.sim.ignoreAlso(this.tolerated);
    this.context.coverage.take();
    [this.script, this.reached] = [script.copy(), reached];
  }
}
