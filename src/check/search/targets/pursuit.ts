// A small search of its own for one line that is suspected of crashing.
import type { Random } from "../../../vm/index.ts";
import { isForced, type Lead, type Move } from "../../episode.ts";
import type { Place } from "../../source/mod-source.ts";
import type { Agenda } from "../agenda.ts";
import { belongsIn, type Entry } from "../entry.ts";
import type { History } from "../history.ts";
import type { Lane } from "../lanes.ts";
import { mutationsOf } from "../mutations.ts";
import type { Mark, Reach } from "../reach.ts";
import { type Enablers, joined } from "./enablers.ts";
import type { Slice } from "./slice.ts";

/** An episode that got further, or by another way, than any shorter one in its lane. */
interface Foothold {
  entry: Entry;
  lane: Lane;
  hits: Mark[];
  /** The slice's setters that it ran. */
  changed: Mark[];
  /** What the condition that stopped it reads; once it has reached the line, what the line does. */
  words: string[];
  score: number;
  picks: number;
  variations?: Move[][];
}

export interface Quarry {
  place: Place;
  needsScreen: boolean;
  /** For a crash that has happened: the frames outside the line, undefined for the game's, and the log's words. */
  log?: { callers: (Place | undefined)[]; words: string[] };
  /** Whether the episodes that it grows from are the forced ones. */
  isByForce?: boolean;
}

export interface Attempt {
  lead: Lead;
  parent: Entry;
}

export interface Means {
  agenda: Agenda;
  history: History;
  reach: Reach;
  enablers: Enablers;
  random: Random;
}

const HOLDING: Mark = -1;
const HOLDING_WEIGHT = 3;
const GUESSES = /^(rpc|command|console)$/;
const FOR_EACH_MOVE = 0.93;
const LONGEST = 10;
const MOST_JOINED = 4;
const MOST_SEQUELS = 8;
/** How many ideas are tried again in a lane that gets no further than a cheaper one. */
const IDEAS_IN_A_WORSE_LANE = 3;
/** With this many unlike ways to the line, what matters is probably who calls it. */
const WAYS_OF_A_BUSY_LINE = 3;

function lengthOf({ entry }: Foothold): number {
  return entry.lead.moves.length;
}

function meritOf(foothold: Foothold): number {
  return foothold.score * FOR_EACH_MOVE ** lengthOf(foothold);
}

export class Pursuit {
  episodes = 0;
  /** In the unit of the budget. */
  spent = 0;
  /** The best first. */
  private footholds: Foothold[] = [];
  private readonly setterMarks: Mark[];
  /** For each of those, the shortest episode that runs it. */
  private readonly setters = new Map<Mark, Entry>();
  private readonly ways = new Set<string>();
  /** Whether much play leads to the line's function, or none is needed. */
  private isBusy = false;
  private readonly tried = new Set<string>();

  constructor(
    readonly slice: Slice,
    private readonly quarry: Quarry,
    private readonly means: Means,
  ) {
    this.setterMarks = [...new Set([...slice.setters.values()].flat())];
  }

  note(entry: Entry, lane: Lane, marks: Set<Mark>): void {
    const { weights, target, hurdles, reads } = this.slice;
    const { moves } = entry.lead;
    const { isByForce = false } = this.quarry;
    if (isForced(entry.lead) && !isByForce) return;
    const isThere = marks.has(target);
    const runsAnyway = (mark: Mark): boolean => this.means.history.runsAnyway(mark, lane);
    const changed = this.setterMarks.filter((mark) => marks.has(mark) && !runsAnyway(mark));
    for (const mark of changed)
      if (moves.length < (this.setters.get(mark)?.lead.moves.length ?? LONGEST / 2)) this.setters.set(mark, entry);
    if (isByForce && !isForced(entry.lead)) return;
    if (isThere && this.ways.add(String(moves[0])).size >= WAYS_OF_A_BUSY_LINE) this.isBusy = true;
    // Once at the line, the way there no longer counts.
    const hits = [...weights.keys()].filter((mark) => isThere || (marks.has(mark) && !runsAnyway(mark)));
    // To have the line's function on the subject is a step towards it.
    if (isThere || entry.held?.includes(this.slice.owner)) hits.push(HOLDING);
    if (runsAnyway(this.slice.owner)) this.isBusy = true;
    const stoppedBy = hurdles.find(({ test, beyond }) => marks.has(test) && !marks.has(beyond));
    const words = isThere ? [...reads, ...hurdles.flatMap((each) => each.reads).slice(0, 8)] : (stoppedBy?.reads ?? []);
    const score = hits.reduce((sum, mark) => sum + (weights.get(mark) ?? HOLDING_WEIGHT), 0);
    const foothold: Foothold = { entry, lane, hits, changed, words, score, picks: 0 };
    const covers = (a: Foothold, b: Foothold): boolean =>
      a.lane === b.lane &&
      lengthOf(a) <= lengthOf(b) &&
      b.hits.every((mark) => a.hits.includes(mark)) &&
      (!b.hits.includes(target) || b.changed.every((mark) => a.changed.includes(mark)));
    if (hits.length === 0 || this.footholds.some((each) => covers(each, foothold))) return;
    this.footholds = [...this.footholds.filter((each) => !covers(foothold, each)), foothold];
    this.footholds.sort((a, b) => meritOf(b) - meritOf(a));
  }

  /** The shortest way to the line, if it has not been taken in this lane. */
  transfer(lane: Lane): Attempt | undefined {
    const best = this.footholds.find(({ hits }) => hits.includes(this.slice.target));
    const isNew = best && !this.footholds.some((each) => each.lane === lane && each.score === best.score);
    return isNew ? this.attempt(best.entry, best.entry.lead.moves, lane) : undefined;
  }

  next(lane: Lane): Attempt | undefined {
    if (this.quarry.needsScreen && !lane.hasScreen) return undefined;
    const [best] = this.footholds;
    const isUntrodden =
      best &&
      lane.share &&
      (this.quarry.needsScreen || !lane.hasScreen || this.episodes % 3 === 0) &&
      !this.footholds.some((each) => each.lane === lane && each.score >= best.score);
    return (
      (isUntrodden ? this.attempt(best.entry, best.entry.lead.moves, lane) : undefined) ??
      (this.episodes % 2 === 0 ? this.fromAgenda(lane) : undefined) ??
      this.fromFootholds(lane) ??
      this.fromAgenda(lane)
    );
  }

  /** A lead to a function that has a part in it; for a line that much play reaches, or none, whatever players do. */
  private fromAgenda(lane: Lane): Attempt | undefined {
    const { agenda, history, reach } = this.means;
    if (this.quarry.isByForce) return undefined;
    const onTheWay = this.ways.size > 0 ? [] : [...this.slice.weights.keys()];
    const unset = this.setterMarks.filter((mark) => !reach.wasPlayed(mark));
    // Once a condition is all that is in the way, what changes it comes first.
    const isStopped = this.footholds[0]?.hits.includes(this.slice.owner);
    const wanted = isStopped ? [...unset, ...onTheWay] : [...onTheWay, ...unset];
    const callers = lane.share || Object.keys(lane.settings.config).length > 0 ? agenda.callersOf(wanted) : [];
    const isAimless = this.footholds.length === 0 || this.isBusy;
    const everyday =
      isAimless && lane.hasScreen ? agenda.everyday.filter((entry) => !history.isSeated(entry, lane)) : [];
    for (const entry of [...callers, ...everyday]) {
      const attempt = this.attempt(entry, entry.lead.moves, lane);
      if (attempt) return attempt;
    }
    return undefined;
  }

  private fromFootholds(lane: Lane): Attempt | undefined {
    const top = this.footholds[0]?.score ?? 0;
    const worth = (each: Foothold): number => (meritOf(each) / top) ** 3 / (1 + each.picks / 8);
    const own = this.footholds.filter((each) => each.lane === lane).sort((a, b) => worth(b) - worth(a));
    for (const foothold of own.some(({ score }) => score >= top) ? own : []) {
      const isBetterPlaced = (other: Foothold): boolean =>
        other.score >= foothold.score && this.drawbackOf(other.lane) < this.drawbackOf(lane);
      const most = foothold.hits.includes(this.slice.target) ? IDEAS_IN_A_WORSE_LANE : 0;
      if (foothold.picks >= most && this.footholds.some(isBetterPlaced)) continue;
      for (const [moves, parent] of this.ideasFrom(foothold)) {
        const key = JSON.stringify([moves, lane.hasScreen, lane.share ? 0 : lane.settings]);
        const attempt = this.tried.has(key) ? undefined : this.attempt(parent, moves, lane);
        if (attempt === undefined) continue;
        this.tried.add(key);
        foothold.picks++;
        return attempt;
      }
    }
    return undefined;
  }

  private drawbackOf({ share, hasScreen }: Lane): number {
    return (share ? 0 : 2) + (hasScreen === this.quarry.needsScreen ? 0 : 1);
  }

  /** Episodes that change what stands in a foothold's way. */
  private settersFor({ words, changed }: Foothold): Entry[] {
    const unrun = words.flatMap((word) => this.slice.setters.get(word) ?? []).filter((mark) => !changed.includes(mark));
    return [...new Set(unrun.flatMap((mark) => this.setters.get(mark) ?? []))].slice(0, MOST_JOINED);
  }

  /** Episodes that get to other parts of the slice. */
  private partnersOf({ hits }: Foothold): Entry[] {
    const covered = new Set(hits);
    const isOther = (other: Foothold): boolean =>
      other.hits.filter((mark) => covered.size < covered.add(mark).size).length > 0;
    return this.footholds
      .filter(isOther)
      .map(({ entry }) => entry)
      .slice(0, MOST_JOINED);
  }

  /** The most telling first. */
  private *ideasFrom(foothold: Foothold): Generator<[Move[], Entry]> {
    const { enablers, random } = this.means;
    const { entry, hits, words } = foothold;
    const { moves } = entry.lead;
    const { weights, target } = this.slice;
    const from = (lists: Move[][], other: Entry = entry): [Move[], Entry][] =>
      lists.map((each) => [each, other.lead.needsScreen ? other : entry]);
    const sequels = entry.sequels ?? [];
    const ahead = sequels.filter(({ calls }) => calls.some((fn) => weights.has(fn) && !hits.includes(fn)));
    yield* from(ahead.slice(0, MOST_SEQUELS).map((each) => each.moves));
    // A shorter way is quicker, and leaves room for more.
    if (moves.length > 3) yield* from([moves.slice(2), moves.slice(1)]);
    const setters = this.settersFor(foothold);
    const between = (other: Move[]): Move[] => [...joined(moves.slice(0, -1), other), ...moves.slice(-1)];
    for (const other of setters) yield* from([between(other.lead.moves), joined(other.lead.moves, moves)], other);
    const logged = hits.includes(this.slice.owner) ? (this.quarry.log?.words ?? []) : [];
    const ideas = [
      ...enablers.withThings(moves, logged),
      ...enablers.ideas(moves, words),
      ...(hits.includes(target) ? enablers.losses(moves) : []),
    ];
    yield* from([...ideas.map((idea) => idea.moves), [...moves, ["wait", 4]]]);
    for (const other of this.partnersOf(foothold)) yield* from([joined(other.lead.moves, moves)], other);
    for (const other of setters) {
      const seeds = GUESSES.test(other.lead.moves[0][0]) ? [2, 3, 5] : [];
      const guesses = seeds.map((seed): Move[] => [["reseed", seed], ...between(other.lead.moves)]);
      const enabled = enablers.ideas(between(other.lead.moves), words).map((idea) => idea.moves);
      yield* from([...enabled.slice(0, MOST_JOINED), ...guesses, joined(moves, other.lead.moves)], other);
    }
    if (foothold.variations === undefined) {
      const likely = sequels.map((each) => ({ each, key: random.next() * each.weight })).sort((a, b) => b.key - a.key);
      const inTurn = (mutated: Move[], at: number): Move[][] =>
        likely[at] ? [likely[at].each.moves, mutated] : [mutated];
      foothold.variations = mutationsOf(moves, random).flatMap(inTurn);
    }
    yield* from(foothold.variations);
  }

  private attempt(parent: Entry, moves: Move[], lane: Lane): Attempt | undefined {
    const { history } = this.means;
    const lead = { ...parent.lead, moves, novelty: 0 };
    const fits = (lane.hasScreen || !(lead.needsScreen || this.quarry.needsScreen)) && belongsIn(lane, lead);
    const hasCast = lane.hasPlayer ? parent.home.hasPlayer && history.hasCastFor(parent, lane) : parent.home === lane;
    return fits && hasCast && moves.length <= LONGEST && history.admits(moves, lane) ? { lead, parent } : undefined;
  }
}
