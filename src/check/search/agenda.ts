import TinyQueue from "tinyqueue";
import { isForced, isOnlyForced, type Lead, type Move, type Outcome } from "../episode.ts";
import { boots, type Entry, type Goal } from "./entry.ts";
import type { History } from "./history.ts";
import type { Lane } from "./lanes.ts";
import type { Mark, Reach } from "./reach.ts";
import { BASE_SCORE, FOR_ECHO, Scores } from "./scores.ts";

/** Leads of different shelves are ranked apart, since their scores say little beside each other. */
export type Shelf = "logged" | "lead" | "everyday" | "condition" | "forced";

interface Ranked {
  entry: Entry;
  score: number;
  order: number;
}

const LONGEST_EPISODE = 9;
const MOST_HOPES = 60;
const MOST_CALLERS = 4;
const [LEAST_GUESSES, MOST_GUESSES] = [3, 6];
/** For a move that would call functions which the moves before it have put in place. */
const INVITED_WEIGHT = 0.7;
/** The shortest of the episodes that a log speaks for come first. */
const FOR_EACH_LOGGED_MOVE = 0.6;

function shelfOf({ lead, towards, kept }: Entry): Shelf {
  if (isOnlyForced(lead)) return "forced";
  if (lead.isLogged && !kept) return "logged";
  return kept ? "lead" : towards ? "condition" : lead.isEveryday ? "everyday" : "lead";
}

/** The leads that have not been played yet, ranked for each lane by what they may reach there. */
export class Agenda {
  /** The entries that reached something new. */
  readonly kept: Entry[] = [];
  readonly everyday: Entry[] = [];
  private readonly entries = new Set<Entry>();
  private readonly callers = new Map<Mark, Entry[]>();
  private readonly towards = new Map<string, Entry>();
  private readonly known = new Set<string>();
  private readonly lanes = new Map<Lane, Record<Shelf, TinyQueue<Ranked>>>();
  /** Each move with a function that it may call with no other move before it, or with a kin that it was made on. */
  private readonly familiar = new Set<string>();
  private offers = 0;
  private readonly scores: Scores;

  constructor(
    private readonly reach: Reach,
    private readonly history: History,
  ) {
    this.scores = new Scores(reach, history);
  }

  /** Begins to rank leads for a lane, or ranks them anew. */
  open(lane: Lane): void {
    const queue = (): TinyQueue<Ranked> => new TinyQueue<Ranked>([], (a, b) => b.score - a.score || a.order - b.order);
    this.lanes.set(lane, { logged: queue(), lead: queue(), everyday: queue(), condition: queue(), forced: queue() });
    for (const entry of this.entries) this.offer(entry, lane);
  }

  rankAnew(): void {
    for (const lane of this.lanes.keys()) this.open(lane);
  }

  /** @param key what makes two leads the same; by default their moves and the functions that they call */
  add(lead: Lead, home: Lane, parent?: Entry, key: unknown = lead.moves): void {
    const text = JSON.stringify([
      key,
      lead.calls,
      lead.isLogged,
      home.hasPlayer && (home.share || parent) ? 0 : [home.settings, home.opening],
    ]);
    if (this.known.has(text)) return;
    this.known.add(text);
    if (lead.moves.length === 1) for (const fn of lead.calls ?? []) this.familiar.add(`${lead.moves[0]} ${fn}`);
    // A variant's short turn is better spent on what is new there, and on what has proved to reach the mods.
    const isEcho =
      !home.share && home.hasPlayer && !parent && this.known.has(JSON.stringify([key, lead.calls, lead.isLogged, 0]));
    const entry = this.entryFor(
      isEcho && !lead.isEveryday ? { ...lead, weight: lead.weight * FOR_ECHO } : lead,
      home,
      parent,
    );
    if (lead.isEveryday && !isEcho && !parent) this.everyday.push(entry);
    for (const fn of isForced(lead) || isEcho ? [] : entry.calls) {
      const callers = this.callers.get(fn) ?? [];
      if (callers.length < MOST_CALLERS) this.callers.set(fn, [...callers, entry]);
    }
    this.enlist(entry);
  }

  /** Adds a lead that may get past a condition. */
  addTowards(goal: Goal, sort: string, lead: Lead, home: Lane, parent: Entry): void {
    if (lead.moves.length > LONGEST_EPISODE || boots(lead.moves, home)) return;
    const key = JSON.stringify([lead.moves, lead.needsScreen, home.share ? 0 : home.settings]);
    const known = this.towards.get(key);
    const entry = known ?? { ...this.entryFor(lead, home), dearness: parent.dearness, towards: { goals: [], sort } };
    if (!entry.towards?.goals.includes(goal)) entry.towards?.goals.push(goal);
    this.towards.set(key, entry);
    this.enlist(entry);
  }

  private enlist(entry: Entry): void {
    this.entries.add(entry);
    for (const lane of this.lanes.keys()) this.offer(entry, lane);
  }

  entryFor(lead: Lead, home: Lane, parent?: Entry): Entry {
    const marksOf = (ids: string[] = []): Mark[] => ids.map((id) => this.reach.markOfFunction(id));
    const hopes = [...new Set([...marksOf(lead.hopes), ...(parent?.calls ?? []), ...(parent?.hopes ?? [])])];
    return {
      lead: { ...lead, calls: undefined, hopes: undefined, isEveryday: lead.isEveryday && !parent },
      home,
      calls: marksOf(lead.calls),
      hopes: hopes.filter((fn) => this.reach.worthOf(fn) > BASE_SCORE).slice(0, MOST_HOPES),
      playedIn: [],
      dearness: parent?.dearness ?? 1,
      subjects: parent?.subjects.slice(0, lead.moves.length - 1) ?? [],
    };
  }

  /** The score of the best lead for a lane. */
  best(lane: Lane, shelf: Shelf): number {
    const queue = this.lanes.get(lane)?.[shelf];
    // Scores mostly fall, so one that is still on top when it is worked out again is the best.
    for (let top = queue?.pop(); queue && top; top = queue.pop()) {
      const score = this.scores.of(top.entry, lane);
      if (score > 0) queue.push({ ...top, score });
      if (score > 0 && score >= top.score * 0.9) return queue.peek()?.score ?? 0;
    }
    return 0;
  }

  size(lane: Lane): number {
    return this.lanes.get(lane)?.lead.length ?? 0;
  }

  /** Call after `best`. */
  take(lane: Lane, shelf: Shelf): Entry | undefined {
    return this.lanes.get(lane)?.[shelf].pop()?.entry;
  }

  /** Lets an entry be played in a lane once more. */
  reopen(entry: Entry, lane: Lane): void {
    this.history.forget(entry, lane);
    this.offer(entry, lane);
  }

  /** The leads that should call any of these functions, without force; those for the first function first. */
  callersOf(functions: Mark[]): Entry[] {
    return functions.flatMap((fn) => this.callers.get(fn) ?? []);
  }

  /** Learns from what came of an entry, and adds the leads that follow from it. */
  conclude(entry: Entry, lane: Lane, outcome: Outcome, marks: Mark[], fresh: Mark[]): void {
    const { lead } = entry;
    // A look at what a thing offers runs little itself.
    const isFruitful =
      fresh.length > 0 || outcome.leads.some(({ moves, novelty }) => novelty && moves.at(-1)?.[0] === "act");
    this.history.noteResult(entry, isFruitful);
    if (!isFruitful) this.reach.disappoint(entry.calls);
    if (isOnlyForced(lead)) {
      this.guessAgain(entry, lane, fresh.length > 0);
      return;
    }
    this.history.noteReached(lane, marks);
    entry.subjects[lead.moves.length - 1] = outcome.subject;
    entry.held = outcome.held?.map((id) => this.reach.markOfFunction(id));
    const isWhole = outcome.played === lead.moves.length;
    if (lead.isList && outcome.played + 1 < lead.moves.length)
      this.add({ ...lead, moves: lead.moves.slice(outcome.played + 1) }, lane);
    const gained = lead.isAimed && lead.moves.length === 1 ? [...fresh, ...entry.calls] : fresh;
    if (gained.length > 0 && isWhole) this.keep(entry, lane, marks, gained);
    if (lead.isList || lead.moves.length >= LONGEST_EPISODE) return;
    entry.sequels = outcome.leads
      .filter((next) => !isForced(next) && !next.isLogged)
      .map(({ moves, weight, calls = [] }) => ({
        moves,
        weight,
        calls: calls.map((id) => this.reach.markOfFunction(id)),
      }));
    for (const next of outcome.leads.filter(({ isLogged }) => isLogged)) {
      const weight = next.weight * FOR_EACH_LOGGED_MOVE ** (next.moves.length - 1);
      this.add({ ...next, weight, stage: lead.stage, name: lead.name }, lane, entry);
    }
    for (const next of outcome.leads.filter(({ isLogged }) => !isLogged)) {
      const move = String(next.moves.at(-1));
      const isNovel = !this.familiar.has(`${move} ${outcome.kin}`);
      this.familiar.add(`${move} ${outcome.kin}`);
      const calls = next.needsScreen ? next.calls : next.calls?.filter((fn) => !this.familiar.has(`${move} ${fn}`));
      const isInvited = !next.needsScreen && !next.moves.at(-1)?.[0].startsWith("force_") && calls?.length;
      const followed = {
        ...next,
        calls,
        weight: isInvited ? Math.max(next.weight, INVITED_WEIGHT) : next.weight,
        stage: lead.stage,
        name: lead.name,
        isAimed: lead.isAimed,
        needsScreen: next.needsScreen || lead.needsScreen,
      };
      // A move is worth making once on each kind of thing, and again after something new has happened to it.
      const about = next.needsScreen ? "" : (outcome.subject ?? lead.moves[0]);
      this.add({ ...followed, novelty: isNovel ? next.novelty : 0 }, lane, entry, [about, next.moves.at(-1)]);
      // What a mod has just set going may run in the game's own timers.
      const isAwaited = /^(await_timers|linger)$/.test(move);
      const isPromising = fresh.length > 0 && (calls?.length || isAwaited) && lead.moves.length > 1;
      if (isPromising && !isForced(next) && !next.needsScreen)
        this.add({ ...followed, weight: followed.weight * 0.6, novelty: isAwaited ? 1 : 0 }, lane, entry);
    }
  }

  /** A forced call is made with other arguments a few times, and then for as long as that gets further. */
  private guessAgain(entry: Entry, lane: Lane, isFruitful: boolean): void {
    const { lead, calls } = entry;
    const [[first, seed]] = lead.moves;
    const guess = first === "reseed" ? Number(seed) : 1;
    if (guess >= MOST_GUESSES || (guess >= LEAST_GUESSES && !isFruitful)) return;
    const moves: Move[] = [["reseed", guess + 1], ...lead.moves.slice(first === "reseed" ? 1 : 0)];
    if (/^force_(call|path|event|rpc)$/.test(moves[moves.length - 1][0]))
      this.enlist({ ...this.entryFor({ ...lead, moves }, lane), calls });
  }

  private keep(entry: Entry, lane: Lane, marks: Mark[], fresh: Mark[]): void {
    if (entry.kept === undefined) this.kept.push(entry);
    const functions = [...new Set([...(entry.kept?.functions ?? []), ...this.reach.functionsOf(fresh)])];
    entry.kept = { lane, marks: [...new Set([...(entry.kept?.marks ?? []), ...marks])], functions };
    this.enlist(entry);
  }

  private offer(entry: Entry, lane: Lane): void {
    const score = this.scores.of(entry, lane);
    if (score > 0) this.lanes.get(lane)?.[shelfOf(entry)].push({ entry, score, order: this.offers++ });
  }
}
