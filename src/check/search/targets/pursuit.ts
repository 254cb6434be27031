// A small search of its own for one line that is suspected of crashing.
import type { Random } from "../../../vm/index.ts";
import type { Lead, Move } from "../../episode.ts";
import { type Agenda, belongsIn, type Entry } from "../agenda.ts";
import type { Lane } from "../lanes.ts";
import { mutationsOf } from "../mutations.ts";
import type { Mark, Reach } from "../reach.ts";
import { type Enablers, joined } from "./enablers.ts";
import type { Slice } from "./slice.ts";

/** An episode that reached more of the slice, or other parts of it, than any shorter one in its lane. */
interface Foothold {
  entry: Entry;
  lane: Lane;
  hits: Mark[];
  /** The slice's setters that it ran. */
  changed: Mark[];
  score: number;
  picks: number;
  variations?: Move[][];
}

export interface Attempt {
  lead: Lead;
  parent: Entry;
}

export interface Means {
  agenda: Agenda;
  reach: Reach;
  enablers: Enablers;
  random: Random;
}

const GUESSES = /^(rpc|command|console)$/;
const LONGEST = 10;
const MOST_JOINED = 5;
const MOST_SEQUELS = 8;
/** How many ideas are tried again in a lane that gets no further than a cheaper one. */
const IDEAS_IN_A_WORSE_LANE = 3;
/** With this many unlike ways to the line, what matters is probably who calls it. */
const WAYS_OF_A_BUSY_LINE = 3;

export class Pursuit {
  episodes = 0;
  /** In the unit of the budget. */
  spent = 0;
  private footholds: Foothold[] = [];
  /** For each line that changes what the target reads, the shortest episode that runs it. */
  private readonly setters = new Map<Mark, Entry>();
  private readonly ways = new Set<string>();
  private readonly tried = new Set<string>();

  constructor(
    readonly slice: Slice,
    private readonly needsScreen: boolean,
    private readonly means: Means,
  ) {}

  note(entry: Entry, lane: Lane, marks: Set<Mark>): void {
    const { weights, target } = this.slice;
    const { moves } = entry.lead;
    // Once at the line, the shortest way there is the best.
    const hits = [...weights.keys()].filter((mark) => marks.has(mark) || marks.has(target));
    for (const mark of this.slice.setters.filter((each) => marks.has(each))) {
      if (moves.length < (this.setters.get(mark)?.lead.moves.length ?? LONGEST / 2)) this.setters.set(mark, entry);
    }
    if (marks.has(target)) this.ways.add(String(moves[0]));
    const covers = (a: Foothold, b: Foothold): boolean =>
      a.lane === b.lane &&
      (b.changed.every((mark) => a.changed.includes(mark)) || !b.hits.includes(target)) &&
      a.entry.lead.moves.length <= b.entry.lead.moves.length &&
      b.hits.every((mark) => a.hits.includes(mark));
    const score = hits.reduce((sum, mark) => sum + (weights.get(mark) ?? 0), 0);
    const changed = this.slice.setters.filter((mark) => marks.has(mark));
    const foothold: Foothold = { entry, lane, hits, changed, score, picks: 0 };
    if (hits.length === 0 || this.footholds.some((each) => covers(each, foothold))) return;
    this.footholds = [...this.footholds.filter((each) => !covers(foothold, each)), foothold].sort(
      (a, b) => b.score - a.score || a.entry.lead.moves.length - b.entry.lead.moves.length,
    );
  }

  /** The shortest way to the line, if it has not been taken in this lane. */
  transfer(lane: Lane): Attempt | undefined {
    const [best] = this.footholds;
    const isNew =
      best?.hits.includes(this.slice.target) &&
      !this.footholds.some((each) => each.lane === lane && each.score === best.score);
    return isNew ? this.attempt(best.entry, best.entry.lead.moves, lane) : undefined;
  }

  next(lane: Lane): Attempt | undefined {
    if (this.needsScreen && !lane.hasScreen) return undefined;
    const { agenda } = this.means;
    const isMet = this.ways.size > 0;
    const hasOptions = Object.keys(lane.settings.config).length > 0;
    const { weights, setters } = this.slice;
    const wanted = [...(isMet ? [] : weights.keys()), ...setters].filter(
      (fn) => !this.means.reach.wasPlayed(fn) || !setters.includes(fn),
    );
    const callers = lane.share || hasOptions ? agenda.callersOf(wanted) : [];
    const everyday =
      this.ways.size >= WAYS_OF_A_BUSY_LINE && lane.hasScreen
        ? agenda.everyday.filter((entry) => !agenda.isSeated(entry, lane))
        : [];
    const fromAgenda = (): Attempt | undefined =>
      [...callers, ...everyday].reduce<Attempt | undefined>(
        (found, entry) => found ?? this.attempt(entry, entry.lead.moves, lane),
        undefined,
      );
    const [best] = this.footholds;
    const isUntrodden = best && lane.share && !this.footholds.some((each) => each.lane === lane);
    const begun = isUntrodden ? this.attempt(best.entry, best.entry.lead.moves, lane) : undefined;
    return begun ?? (this.episodes % 2 === 0 ? fromAgenda() : undefined) ?? this.fromFootholds(lane) ?? fromAgenda();
  }

  private fromFootholds(lane: Lane): Attempt | undefined {
    const top = this.footholds[0]?.score ?? 0;
    const worth = ({ score, picks }: Foothold): number => (score / top) ** 3 / (1 + picks / 6);
    const own = this.footholds.filter((each) => each.lane === lane).sort((a, b) => worth(b) - worth(a));
    for (const foothold of own[0] && Math.max(...own.map(({ score }) => score)) === top ? own : []) {
      const isBetterPlaced = (other: Foothold): boolean =>
        other.score >= foothold.score && this.drawbackOf(other.lane) < this.drawbackOf(lane);
      const most = foothold.hits.includes(this.slice.target) ? IDEAS_IN_A_WORSE_LANE : 0;
      if (foothold.picks >= most && this.footholds.some(isBetterPlaced)) continue;
      for (const { moves, parent } of this.ideasFrom(foothold)) {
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
    return (share ? 0 : 2) + (hasScreen === this.needsScreen ? 0 : 1);
  }

  /** The most telling first. */
  private *ideasFrom(foothold: Foothold): Generator<{ moves: Move[]; parent: Entry }> {
    const { enablers, random } = this.means;
    const { entry, hits } = foothold;
    const { moves } = entry.lead;
    const { weights, words, target } = this.slice;
    const from = (lists: Move[][], parent: Entry = entry) => lists.map((each) => ({ moves: each, parent }));
    const sequels = entry.sequels ?? [];
    const isAhead = ({ calls }: { calls: Mark[] }): boolean =>
      calls.some((fn) => weights.has(fn) && !hits.includes(fn));
    yield* from(
      sequels
        .filter(isAhead)
        .map((each) => each.moves)
        .slice(0, MOST_SEQUELS),
    );
    const unrun = [...this.setters].flatMap(([mark, setter]) => (foothold.changed.includes(mark) ? [] : [setter]));
    const covered = new Set(hits);
    const others = this.footholds.flatMap((other) =>
      other.hits.filter((mark) => covered.size < covered.add(mark).size).length > 0 ? [other.entry] : [],
    );
    const preludes = [...new Set([...unrun, ...others])].slice(0, MOST_JOINED);
    const heirTo = (other: Entry): Entry => (other.lead.needsScreen ? other : entry);
    const join = (other: Entry, ...luck: Move[]) =>
      from([joined([...luck, ...other.lead.moves], moves)], heirTo(other));
    for (const other of preludes) {
      yield* join(other);
      yield* from([[...joined(moves.slice(0, -1), other.lead.moves), ...moves.slice(-1)]], heirTo(other));
    }
    yield* from([[...moves, ["wait", 4]]]);
    yield* from(enablers.ideas(moves, words).map((idea) => idea.moves));
    for (const other of preludes) {
      yield* from([joined(moves, other.lead.moves)], heirTo(other));
      if (GUESSES.test(other.lead.moves[0][0])) for (const seed of [2, 3, 5]) yield* join(other, ["reseed", seed]);
    }
    if (hits.includes(target)) yield* from(enablers.losses(moves).map((idea) => idea.moves));
    const shuffled = sequels.map((each) => ({ each, key: random.next() * each.weight })).sort((a, b) => b.key - a.key);
    foothold.variations ??= mutationsOf(moves, random).flatMap((mutated, at) => [
      ...shuffled.slice(at, at + 1).map(({ each }) => each.moves),
      mutated,
    ]);
    yield* from(foothold.variations);
  }

  private attempt(parent: Entry, moves: Move[], lane: Lane): Attempt | undefined {
    const lead = { ...parent.lead, moves, novelty: 0 };
    const fits = (lane.hasScreen || !(lead.needsScreen || this.needsScreen)) && belongsIn(lane, lead);
    const hasCompany = lane.hasPlayer
      ? parent.home.hasPlayer && this.means.agenda.hasCastFor(parent, lane)
      : parent.home === lane;
    return fits && hasCompany && moves.length <= LONGEST && !this.means.agenda.isDone(moves, lane)
      ? { lead, parent }
      : undefined;
  }
}
