// Takes the steps of a finding on the old build, to tell whether the update is behind it.
import type { Brief } from "../check/options.ts";
import { Context } from "../check/play/context.ts";
import { SCENARIO_FILE } from "../check/play/script.ts";
import { Worlds } from "../check/play/worlds.ts";
import type { Finding, Scenario, Settings } from "../check/report.ts";
import type { Mod } from "../files/index.ts";
import type { Fault } from "../sim/faults/fault.ts";
import { toBytes } from "../vm/index.ts";
import type { Build } from "./build.ts";

export type Played = Finding & { scenario: Scenario; settings: Settings };

/** "unclear" is for steps that the old build stops short of, for another reason. */
export type Age = "new" | "old" | "unclear";

/** The builds draw different random numbers, so a pass that never came to the faulty line may be luck. */
const SEEDS = 3;

export function isPlayed(finding: Finding): finding is Played {
  return finding.scenario !== null && finding.settings !== null;
}

/** Lines of the game's scripts move from build to build, and so do the numbers of entities. */
function gistOf(message: string): string {
  return message.split("\n")[0].replace(/:\d+:|\d{4,}|0x\w+/g, "");
}

function isSame(fault: Fault, { file, line, message, isSuspect }: Finding): boolean {
  const isThere = !isSuspect && line !== null && fault.file === file && fault.line === line;
  return (isThere && fault.severity === "error") || gistOf(fault.message) === gistOf(message);
}

function replay(worlds: Worlds, finding: Played): { faults: Fault[]; isFinished: boolean; isReached: boolean } {
  const { scenario, settings, file, line } = finding;
  const world = worlds.get(settings);
  const tolerated = scenario.args.filter((_, at) => scenario.args[at - 1] === "--ignore");
  const isFinished = world.start(tolerated) && world.guarded(() => world.sim.run(scenario.source, SCENARIO_FILE));
  const isReached = [...world.reached, worlds.context.coverage.take()].some((files) =>
    [...files].some(([path, marks]) => path.endsWith(`/${toBytes(file ?? "")}`) && marks.includes(2 * (line ?? 0))),
  );
  const faults = [...world.script.faults, ...world.script.passed].map(({ fault }) => fault);
  return { faults, isFinished, isReached };
}

export class Replayer {
  /** Those of the search's own seed. The others are seldom needed twice. */
  private readonly worlds: Worlds;

  constructor(
    private readonly brief: Brief,
    private readonly mods: readonly Mod[],
    private readonly before: Build,
    private readonly after: Build,
  ) {
    this.worlds = this.worldsFor(brief.seed);
  }

  ageOf(finding: Played): Age {
    const { seed: first = 1 } = this.brief;
    for (let seed = first; seed < first + SEEDS; seed++) {
      const { faults, isFinished, isReached } = replay(seed === first ? this.worlds : this.worldsFor(seed), finding);
      if (faults.some((fault) => isSame(fault, finding))) return "old";
      if (!isFinished && seed === first) return this.namesNewcomer(finding) ? "new" : "unclear";
      if (isReached || finding.scenario.source === "") break;
    }
    return "new";
  }

  /** Steps with a prefab that the update adds cannot be taken on the old build at all. */
  private namesNewcomer({ scenario }: Played): boolean {
    return [...scenario.source.matchAll(/"(\w+)"/g)].some(
      ([, name]) => this.after.prefabs.has(name) && !this.before.prefabs.has(name),
    );
  }

  private worldsFor(seed: number | undefined): Worlds {
    return new Worlds(new Context({ ...this.brief, seed }, this.mods, this.before.game));
  }
}
