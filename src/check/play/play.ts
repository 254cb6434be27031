import { sceneOf } from "../../engine/entities/scene.ts";
import { learnFrom, mergeKnowledge } from "../../read/index.ts";
import { type Episode, isForced, type Move, type Outcome, type Trouble } from "../episode.ts";
import type { Place } from "../source/mod-source.ts";
import { type ModSources, pathOf } from "../source/mod-sources.ts";
import type { Context } from "./context.ts";
import { Player, type Remark } from "./player.ts";
import { fieldOf } from "./raw.ts";
import { sidesOf, surveyWorld } from "./survey.ts";
import { judgeFaults, troubleFrom } from "./troubles.ts";
import type { World } from "./world.ts";

type Reached = Outcome["reached"];

const WORTH_A_WAYPOINT_MS = 250;
const MOST_MOVES_TO_A_WAYPOINT = 4;
/** What a forced call or a glance leaves is not played on from, and a further Lua state takes too much memory. */
const NOT_KEPT = /^(force_|glance|reload|rejoin|migrate|survey_)/;

function canBeKept(moves: Move[]): boolean {
  return !moves.some(([name]) => NOT_KEPT.test(name));
}

const described = new WeakMap<Context, Set<string>>();

/** Puts what ran under the mods' own paths, with the lines of each file that the search has not been told of. */
export function describeReach(context: Context, taken: Map<string, number[]>[]): Pick<Outcome, "reached" | "files"> {
  const known = described.get(context) ?? new Set<string>();
  described.set(context, known);
  const [reached, files]: [Map<string, number[]>, Outcome["files"]] = [new Map(), []];
  for (const [chunk, marks] of taken.flatMap((each) => [...each])) {
    const place = context.sources.placeOf(chunk, null);
    // A mod can give any name to code that it makes up.
    if (place === undefined || !place.source.files.has(place.file) || place.file === "modinfo.lua") continue;
    const path = pathOf(place);
    reached.set(path, [...new Set([...(reached.get(path) ?? []), ...marks])]);
    if (!known.has(path)) files.push([path, context.coverage.linesOf(chunk)]);
    known.add(path);
  }
  for (const marks of reached.values()) marks.sort((a, b) => a - b);
  return { reached: [...reached].sort(([a], [b]) => (a < b ? -1 : 1)), files };
}

/** The last line of a function that has run. */
function lastLineRun(sources: ModSources, fn: string, reached: Reached): number | undefined {
  const [place, outline] = [sources.placeOfFunction(fn), sources.outlineOfFunction(fn)];
  const marks = reached.find(([path]) => place && path === pathOf(place))?.[1] ?? [];
  const lines = marks.flatMap((mark) => (mark % 2 === 0 ? [mark / 2] : []));
  return lines.findLast((line) => outline && line >= outline.first && line <= outline.last);
}

/** Where a prefab's file sets up a component that makes creatures. */
function spawnerNear(prefab: Place | undefined): Place | undefined {
  const call = prefab?.source.outline(prefab.file).calls.find(({ component }) => component?.endsWith("spawner"));
  return prefab && call && { ...prefab, line: call.line };
}

function troubleOfRemark(world: World, episode: Episode, remark: Remark, reached: Reached): Trouble[] {
  const { context, script, sim } = world;
  const { sources } = context;
  const { kind, message, literal, fn, during } = remark;
  const steps = script.steps.slice(0, remark.steps);
  const prefab = steps.findLast(({ code }) => /^sim\.(spawn|build)\(/.test(code))?.code.match(/"(.*?)"/)?.[1];
  const subject = [prefab, episode.name]
    .map(
      (name) =>
        name &&
        (sources.placeOfFunction(sources.idOf(fieldOf(sim.engine.global("Prefabs"), name, "fn"))) ??
          sources.literal(name)),
    )
    .find((place) => typeof place === "object");
  const inFunction = fn ? sources.placeOfFunction(fn) : undefined;
  if (fn && inFunction) inFunction.line = lastLineRun(sources, fn, reached) ?? inFunction.line;
  const place =
    inFunction ??
    (kind === "duplication" ? spawnerNear(subject) : undefined) ??
    (literal ? sources.literal(literal, subject) : undefined) ??
    subject;
  if (place === undefined || steps.some(({ doubt }) => doubt === "forced")) return [];
  return [
    troubleFrom(
      context,
      episode,
      { kind, severity: "warning", message, place },
      { steps, during, passed: script.passed },
    ),
  ];
}

/** Plays an episode. One with no moves tells of its world's boot and opening, and of what the mods have put there. */
export function playEpisode(world: World, episode: Episode, learns: boolean): Outcome {
  const { context } = world;
  const isOpening = episode.moves.length === 0;
  const isOpen = world.open(episode);
  const faultsBefore = isOpening ? 0 : world.script.faults.length;
  const firstGuid = sceneOf(world.sim.engine).nextGuid;
  const ofOpening = world.reached.length;
  const began = performance.now();
  const player = new Player(world, episode.seed, isOpen ? world.skipAhead(episode) : undefined);
  let played = isOpen ? player.notes.played.length : -1;
  let slowUntil = began;
  let about: Pick<Outcome, "subject" | "kin" | "held"> = {};
  const playAll = (): void => {
    for (const move of episode.moves.slice(played)) {
      player.play(move);
      if (++played > MOST_MOVES_TO_A_WAYPOINT || !canBeKept(episode.moves.slice(0, played))) continue;
      const isCommon = world.isCommonStart(episode, played);
      if (performance.now() - slowUntil <= WORTH_A_WAYPOINT_MS) continue;
      // Most slow starts are never played again, and a checkpoint costs time and memory.
      if (isCommon) world.keepWaypoint(episode, structuredClone(player.notes));
      slowUntil = performance.now();
    }
    if (!isForced(episode) || context.brief.aim) about = player.lookAhead(firstGuid);
  };
  if (isOpen) world.guarded(playAll);
  const investment = (slowUntil - began) / (performance.now() - began);
  const { remarks, leads, skipped } = player.notes;
  const reach = describeReach(context, [...world.reached.slice(isOpening ? 0 : ofOpening), context.coverage.take()]);
  const judged = judgeFaults(world, episode, faultsBefore);
  judged.troubles.push(...remarks.flatMap((remark) => troubleOfRemark(world, episode, remark, reach.reached)));
  const survey = isOpening ? surveyWorld(world, isOpen, learns) : undefined;
  if (survey && learns) survey.knowledge = sidesOf(world).map(learnFrom).reduce(mergeKnowledge);
  return { ...reach, ...judged, ...about, played, skipped, leads, survey, investment };
}
