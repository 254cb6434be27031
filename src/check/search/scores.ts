import { isOnlyForced } from "../episode.ts";
import { belongsIn, type Entry, thriftOf } from "./entry.ts";
import { type History, kindOf } from "./history.ts";
import { type Lane, worldOf } from "./lanes.ts";
import type { Mark, Reach } from "./reach.ts";

export const BASE_SCORE = 0.2;
const MOST_FOR_HOPES = 0.6;
/** An episode costs about three times as much with a screen. */
const FOR_NEEDLESS_SCREEN = 0.6;
/** For the first time that a screen sees such a move on a thing of the mods. */
const NOVELTY_ON_SHOW = 1.2;
/** An action that reached the mods on the server has a client's half too, which may open a screen. */
const FOR_UNSEEN_ACTION = 2;
/** A function that has run is called by force only if this much of it has not. */
const LEAST_LINES_TO_FORCE = 3;
const FOR_GOALS = 0.35;
const FOR_REPLAY = 0.35;
/** For a lead that a variant has in common with the base lanes. */
export const FOR_ECHO = 0.3;
/** A host has server and screen in one state, so what passes with a remote client may fail there, and the reverse. */
const FOR_OTHER_SCREEN = 0.6;

/** Whether the first lane shows all that the second would. */
function isAlike(played: Lane, lane: Lane): boolean {
  return worldOf(played) === worldOf(lane) && (played.hasScreen || !lane.hasScreen);
}

/** What an episode is worth in a lane, by what it may reach there. 0 if it is not to be played. */
export class Scores {
  constructor(
    private readonly reach: Reach,
    private readonly history: History,
  ) {}

  of(entry: Entry, lane: Lane): number {
    const { lead, home, playedIn } = entry;
    const fits = (lane === home || (lane.hasPlayer && home.hasPlayer)) && belongsIn(lane, lead);
    if (!fits || playedIn.includes(lane) || (lead.needsScreen && !lane.hasScreen)) return 0;
    if (lead.isOnce && playedIn.length > 0) return 0;
    // What a forced call names may not be there in another world.
    if (isOnlyForced(lead) && worldOf(lane) !== worldOf(home)) return 0;
    if (!this.history.admits(lead.moves, lane) || !this.history.hasCastFor(entry, lane)) return 0;
    if (lead.isLogged && !entry.kept)
      return playedIn.some((other) => isAlike(other, lane)) ? 0 : lead.weight / (1 + playedIn.length);
    const isOwn = lane === home || (lane.share && home.share);
    const alike = playedIn.filter(
      ({ hasScreen, isForeign }) => (hasScreen || !lane.hasScreen) && !isForeign === !lane.isForeign,
    );
    const isTried = alike.some(({ settings }) => !lane.hasScreen || settings.role === lane.settings.role);
    const forRepeat = lead.isEveryday ? this.freshnessOf(entry, lane) : alike.length > 0 ? FOR_OTHER_SCREEN : 1;
    const promise = isOwn && !isTried ? this.promiseOf(entry, lane) * forRepeat : 0;
    return Math.max(promise, playedIn.length > 0 ? this.replayOf(entry, lane) * thriftOf(entry.dearness) : 0);
  }

  /** Everyday play is worth most where no screen has seen it, and least in a seat that has had it. */
  private freshnessOf(entry: Entry, lane: Lane): number {
    if (!lane.share && this.history.isSeated(entry, lane)) return FOR_ECHO;
    return this.history.wasOnAScreen(entry) ? FOR_OTHER_SCREEN : 1;
  }

  private promiseOf(entry: Entry, lane: Lane): number {
    const { lead, calls, hopes, playedIn, dearness, towards } = entry;
    const { reach } = this;
    const goals = towards?.goals.filter(({ mark }) => !reach.wasPlayed(mark));
    if (goals && (goals.length === 0 || playedIn.length > 0)) return 0;
    const behind = goals?.reduce((sum, { lines, tries }) => sum + lines / (1 + tries), 0) ?? 0;
    const isDone = (fn: Mark): boolean => reach.hasRun(fn) && reach.linesUnrunIn(fn) < LEAST_LINES_TO_FORCE;
    if (isOnlyForced(lead) && calls.every(isDone)) return 0;
    const worth = (functions: Mark[]): number => Math.log2(functions.reduce((sum, fn) => sum + reach.worthOf(fn), 1));
    const kind = this.history.recordOf(entry);
    const record = lead.isEveryday ? 1 : Math.max(0.2, Math.min(1, (3 + 4 * kind.fruitful) / (3 + kind.tries * 0.5)));
    const prize = hopes.reduce((most, fn) => Math.max(most, reach.prizeOf(fn)), 1);
    const gain =
      BASE_SCORE +
      FOR_GOALS * Math.log2(1 + behind) +
      worth(calls) +
      Math.min(MOST_FOR_HOPES, worth(hopes) / 5) * prize;
    const nearby = calls.reduce((most, fn) => Math.max(most, reach.prizeNear(fn)), 1);
    // What an action or everyday play shows to the player cannot be told from the server.
    const isSeen = lane.hasScreen && (kindOf(entry).startsWith("act") || lead.name === undefined);
    const isShown = lane.hasScreen && lead.isShown && (lead.novelty ?? 0) > 0 && !this.history.wasOnAScreen(entry);
    const isAsNew = playedIn.length === 0 || lane.isForeign || isSeen || isShown;
    const novelty = (isShown ? NOVELTY_ON_SHOW : (lead.novelty ?? 0)) * nearby * (isAsNew ? 1 : FOR_REPLAY);
    const forScreen = lane.hasScreen && !lead.needsScreen && !isShown ? FOR_NEEDLESS_SCREEN : 1;
    const forLength = lead.isList
      ? 1
      : 0.93 ** (lead.isEveryday ? 0 : lead.moves.length - 1) * thriftOf(Math.max(dearness, kind.dearness));
    return lead.weight * (gain * record + novelty) * forScreen * forLength;
  }

  /** A line that has run in one setting may still fail in another, most of all in a function with branches not taken. */
  private replayOf(entry: Entry, lane: Lane): number {
    const { kept } = entry;
    const seen = this.history.reachedIn(lane);
    if (kept === undefined || seen === undefined) return 0;
    const gain = kept.marks.reduce(
      (sum, mark) => sum + (seen.has(mark) ? 0 : mark % 2 === 0 ? 0.3 : Math.max(1, 3 * this.reach.worthOf(mark))),
      1,
    );
    const isUnseenAction = lane.hasScreen && kindOf(entry).startsWith("act") && !this.history.wasOnAScreen(entry);
    return FOR_REPLAY * Math.log2(gain) + (isUnseenAction ? FOR_UNSEEN_ACTION : 0);
  }
}
