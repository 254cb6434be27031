import { type Fault, wordingOf } from "../../sim/faults/fault.ts";
import { runArguments } from "../command.ts";
import type { Episode, Outcome, Step, Trouble } from "../episode.ts";
import { dress, type Observation } from "../findings.ts";
import { gapBehind, isInMove, observe, obstacleOf } from "./blame.ts";
import type { Context } from "./context.ts";
import type { Witnesses } from "./doubts.ts";
import { LibraryIndex } from "./library-index.ts";
import { type Script, sourceOf } from "./script.ts";
import type { World } from "./world.ts";

export function witnessesOf({ context: { sources, brief }, sim, settings }: World): Witnesses {
  const flatWorld = settings.save || settings.generate ? undefined : settings.preset ? "mod" : "game";
  return {
    sources,
    aim: brief.aim,
    flatWorld,
    isLibrarys: (name: string): boolean => LibraryIndex.of(sim).names.has(name),
  };
}

/** @param steps all of them, with those of the opening */
export function troubleFrom(
  context: Context,
  episode: Episode,
  observation: Observation,
  { steps, during, passed }: { steps: Step[]; during: string; passed: Script["passed"] },
): Trouble {
  const { settings, moves, name } = episode;
  const ignored = passed.flatMap(({ fault, steps: before }) =>
    before <= steps.length ? (obstacleOf(fault) ?? []) : [],
  );
  const scenario = { source: sourceOf(steps), args: runArguments(context.brief, settings, ignored) };
  const stage = steps.length === 0 ? "load" : moves.length === 0 ? "join" : episode.stage;
  const occasion = { stage, name: stage === episode.stage ? name : undefined, settings, during, scenario };
  return { finding: dress(context, observation, occasion), steps, isTentative: observation.isTentative };
}

/** A file that is run to its end can fail in one way on many lines, as when a list of the game's has changed. */
function isRepeat(fault: Fault, first: Fault): boolean {
  const isAtTop = ({ frames }: Fault): boolean => frames[0]?.kind === "main";
  const isAlike = fault.file === first.file && wordingOf(fault.message) === wordingOf(first.message);
  return fault !== first && isAlike && isAtTop(fault) && isAtTop(first);
}

function withRepeats(observation: Observation, lines: (number | undefined)[]): Observation {
  return lines.length === 0 ? observation : { ...observation, hint: `The same happens on line ${lines.join(", ")}.` };
}

/** What the faults of a world's script come to, from the one at `from` on. */
export function judgeFaults(
  world: World,
  episode: Episode,
  from: number,
): Pick<Outcome, "troubles" | "gaps" | "omissions" | "obstacles"> {
  const { context, script, sim } = world;
  const judged: ReturnType<typeof judgeFaults> = { troubles: [], gaps: [...sim.gaps], omissions: [], obstacles: [] };
  const passed = [...script.passed];
  for (const { fault, steps: count, during } of script.faults.slice(from)) {
    const steps = script.steps.slice(0, count);
    const gap = gapBehind(fault, context.sources);
    if (gap) judged.gaps.push(gap);
    else if (isInMove(fault))
      judged.omissions.push({ what: `${during} (${fault.message})`, why: "could not be finished" });
    else {
      const earlier = passed.map((each) => each.fault);
      const isFirst = !earlier.some((each) => isRepeat(fault, each));
      const observation = isFirst ? observe(fault, steps, earlier, witnessesOf(world)) : undefined;
      const repeats = script.faults.flatMap((each) => (isRepeat(each.fault, fault) ? [each.fault.line] : []));
      if (observation)
        judged.troubles.push(
          troubleFrom(context, episode, withRepeats(observation, repeats), { steps, during, passed }),
        );
      const obstacle = obstacleOf(fault);
      if (obstacle) judged.obstacles.push(obstacle);
    }
    if (fault.kind === "lua-error") passed.push({ fault, steps: count });
  }
  return judged;
}
