import TinyQueue from "tinyqueue";
import type { Lead, Move, Outcome } from "../episode.ts";
import type { Lane } from "./lanes.ts";
import type { Mark, Reach } from "./reach.ts";

/** A lead, and what has come of it. */
export interface Entry {
  lead: Lead;
  /** Where it was found. */
  home: Lane;
  calls: Mark[];
  hopes: Mark[];
  playedIn: Lane[];
  /** What it cost, or else its parent, as a multiple of what is usual in that lane. */
  dearness: number;
  /** The subject after each of its moves, as far as that is known. */
  subjects: (string | undefined)[];
  /** For one that reached something new: all that it reached, and the functions in which that was. */
  kept?: { lane: Lane; marks: Mark[]; functions: Mark[] };
  /** Once it has been played: the episodes that could follow from it. */
  sequels?: { moves: Move[]; weight: number; calls: Mark[] }[];
  /** The functions that hung on its subject at the end. */
  held?: Mark[];
  /** For one that is meant to get past conditions: the code behind them, and the sort of change that should do it. */
  towards?: { goals: Goal[]; sort: string };
}

/** Lines that a condition has kept from running. */
export interface Goal {
  /** The first of them. */
  mark: Mark;
  lines: number;
  tries: number;
}

/** Leads of different shelves are ranked apart, since their scores say little beside each other. */
export type Shelf = "lead" | "everyday" | "condition" | "forced";

interface LaneAgenda {
  queues: Record<Shelf, TinyQueue<Ranked>>;
  seen: Set<Mark>;
  played: Set<string>;
}

interface Ranked {
  entry: Entry;
  score: number;
  order: number;
}

const LONGEST_EPISODE = 9;
const BASE_SCORE = 0.2;
const MOST_FOR_HOPES = 0.6;
const MOST_HOPES = 60;
const MOST_CALLERS = 4;
/** For a move that would call functions which the moves before it have put in place. */
const INVITED_WEIGHT = 0.7;
/** An episode costs about three times as much with a screen. */
const FOR_NEEDLESS_SCREEN = 0.6;
const FOR_GOALS = 0.35;
const FOR_REPLAY = 0.35;
const FOR_ECHO = 0.3;
/** A host has server and screen in one state, so what passes with a remote client may fail there, and the reverse. */
const FOR_OTHER_SCREEN = 0.6;

/** How much less an episode is worth for what it costs. */
export function thriftOf(dearness: number): number {
  return 1 / Math.sqrt(Math.max(1, dearness));
}

export function isForced({ moves }: Lead): boolean {
  return moves.some(([name]) => name.startsWith("force_"));
}

/** Whether the moves start another Lua state. */
export function boots(moves: Move[], { hasScreen }: Lane): boolean {
  return moves.some(([name]) => name === "reload" || (hasScreen && name === "rejoin"));
}

export function belongsIn({ isForeign }: Lane, { stage = "world" }: Lead): boolean {
  return !isForeign || !/^(prefabs|recipes|reload|rpc)$/.test(stage);
}

/** Leads of one kind succeed or fail together. */
function kindOf({ lead, towards }: Entry): string {
  if (towards) return `towards ${towards.sort}`;
  const [name, , , action] = lead.moves.at(-1) as Move;
  return name === "act" ? `act ${action}` : name;
}

function shelfOf({ lead, towards, kept }: Entry): Shelf {
  if (isForced(lead) && !lead.isAimed) return "forced";
  return kept ? "lead" : towards ? "condition" : lead.isEveryday ? "everyday" : "lead";
}

function seatOf({ lead }: Entry, { settings, hasScreen }: Lane): string {
  return String([lead.moves, settings.role, hasScreen]);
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
  private readonly lanes = new Map<Lane, LaneAgenda>();
  private readonly kinds = new Map<string, { tries: number; fruitful: number; dearness: number }>();
  /** Each move with a function that it may call with no other move before it, or with a kin that it was made on. */
  private readonly familiar = new Set<string>();
  /** Who plays in each lane. */
  private readonly characters = new Map<Lane, string | undefined>();
  /** The moves that have been played, each with the role and the screen of its lane; alone too, if it had a screen. */
  private readonly seated = new Set<string>();
  /** The prefabs and recipes that the mods add. */
  readonly additions = new Set<unknown>();
  mayBoot = true;
  private offers = 0;

  constructor(private readonly reach: Reach) {}

  /** Begins to rank leads for a lane, or ranks them anew. */
  open(lane: Lane, character: string | undefined = this.characters.get(lane)): void {
    this.characters.set(lane, character);
    const { seen = new Set<Mark>(), played = new Set<string>() } = this.lanes.get(lane) ?? {};
    const queue = (): TinyQueue<Ranked> => new TinyQueue<Ranked>([], (a, b) => b.score - a.score || a.order - b.order);
    this.lanes.set(lane, {
      queues: { lead: queue(), everyday: queue(), condition: queue(), forced: queue() },
      seen,
      played,
    });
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
      home.share || (home.hasPlayer && parent) ? 0 : [home.settings, home.opening],
    ]);
    if (this.known.has(text)) return;
    this.known.add(text);
    if (lead.moves.length === 1) for (const fn of lead.calls ?? []) this.familiar.add(`${lead.moves[0]} ${fn}`);
    // A variant's short turn is better spent on what is new there, and on what has proved to reach the mods.
    const isEcho = !home.share && home.hasPlayer && !parent && this.known.has(JSON.stringify([key, lead.calls, 0]));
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
    const queue = this.lanes.get(lane)?.queues[shelf];
    // Scores mostly fall, so one that is still on top when it is worked out again is the best.
    for (let top = queue?.pop(); queue && top; top = queue.pop()) {
      const score = this.scoreOf(top.entry, lane);
      if (score > 0) queue.push({ ...top, score });
      if (score > 0 && score >= top.score * 0.9) return queue.peek()?.score ?? 0;
    }
    return 0;
  }

  size(lane: Lane): number {
    return this.lanes.get(lane)?.queues.lead.length ?? 0;
  }

  /** Call after `best`. */
  take(lane: Lane, shelf: Shelf): Entry | undefined {
    return this.lanes.get(lane)?.queues[shelf].pop()?.entry;
  }

  /** Notes that an entry is about to be played. */
  begin(entry: Entry, lane: Lane): void {
    entry.playedIn.push(lane);
    this.lanes.get(lane)?.played.add(JSON.stringify(entry.lead.moves));
    this.seated.add(seatOf(entry, lane));
    if (lane.hasScreen) this.seated.add(String(entry.lead.moves));
    for (const goal of entry.towards?.goals ?? []) goal.tries++;
  }

  /** Whether an entry has been played with this lane's role and screen. */
  isSeated(entry: Entry, lane: Lane): boolean {
    return this.seated.has(seatOf(entry, lane));
  }

  /** What a character starts with is there for no other. */
  hasCastFor({ lead, home }: Entry, lane: Lane): boolean {
    const { characters } = this;
    return lead.moves[0][0] !== "turn_to" || characters.get(lane) === characters.get(home);
  }

  /** Whether the moves are yet to be played in a lane, have a place there, and can be afforded. */
  admits(moves: Move[], lane: Lane): boolean {
    const isOutOfPlace = lane.isForeign && moves.some(([, ...args]) => args.some((each) => this.additions.has(each)));
    const isTooSlow = !this.mayBoot && boots(moves, lane);
    return !(isOutOfPlace || isTooSlow || this.lanes.get(lane)?.played.has(JSON.stringify(moves)));
  }

  /** Lets an entry be played in a lane once more. */
  reopen(entry: Entry, lane: Lane): void {
    entry.playedIn = entry.playedIn.filter((each) => each !== lane);
    this.lanes.get(lane)?.played.delete(JSON.stringify(entry.lead.moves));
    this.offer(entry, lane);
  }

  /** The leads that should call any of these functions, without force; those for the first function first. */
  callersOf(functions: Mark[]): Entry[] {
    return functions.flatMap((fn) => this.callers.get(fn) ?? []);
  }

  noteReached(lane: Lane, marks: Mark[]): void {
    const seen = this.lanes.get(lane)?.seen;
    for (const mark of marks) seen?.add(mark);
  }

  /** Learns from what came of an entry, and adds the leads that follow from it. */
  conclude(entry: Entry, lane: Lane, outcome: Outcome, marks: Mark[], fresh: Mark[]): void {
    const { lead } = entry;
    const kind = this.kinds.get(kindOf(entry)) ?? { tries: 0, fruitful: 0, dearness: 1 };
    this.kinds.set(kindOf(entry), {
      tries: kind.tries + 1,
      fruitful: kind.fruitful + Math.sign(fresh.length),
      dearness: (3 * kind.dearness + entry.dearness) / 4,
    });
    if (fresh.length === 0) this.reach.disappoint(entry.calls);
    if (isForced(lead) && !lead.isAimed) return;
    this.noteReached(lane, marks);
    entry.subjects[lead.moves.length - 1] = outcome.subject;
    entry.held = outcome.held?.map((id) => this.reach.markOfFunction(id));
    const isWhole = outcome.played === lead.moves.length;
    if (lead.isList && outcome.played + 1 < lead.moves.length)
      this.add({ ...lead, moves: lead.moves.slice(outcome.played + 1) }, lane);
    const gained = lead.isAimed && lead.moves.length === 1 ? [...fresh, ...entry.calls] : fresh;
    if (gained.length > 0 && isWhole) this.keep(entry, lane, marks, gained);
    if (lead.isList || lead.moves.length >= LONGEST_EPISODE) return;
    entry.sequels = outcome.leads
      .filter((next) => !isForced(next))
      .map(({ moves, weight, calls = [] }) => ({
        moves,
        weight,
        calls: calls.map((id) => this.reach.markOfFunction(id)),
      }));
    for (const next of outcome.leads) {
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
      const isPromising =
        fresh.length > 0 && followed.calls?.length && lead.moves.length > 1 && !isForced(next) && !next.needsScreen;
      if (isPromising) this.add({ ...followed, weight: followed.weight * 0.6, novelty: 0 }, lane, entry);
    }
  }

  private keep(entry: Entry, lane: Lane, marks: Mark[], fresh: Mark[]): void {
    if (entry.kept === undefined) this.kept.push(entry);
    const functions = [...new Set([...(entry.kept?.functions ?? []), ...this.reach.functionsOf(fresh)])];
    entry.kept = { lane, marks: [...new Set([...(entry.kept?.marks ?? []), ...marks])], functions };
    this.enlist(entry);
  }

  private offer(entry: Entry, lane: Lane): void {
    const score = this.scoreOf(entry, lane);
    if (score > 0) this.lanes.get(lane)?.queues[shelfOf(entry)].push({ entry, score, order: this.offers++ });
  }

  private scoreOf(entry: Entry, lane: Lane): number {
    const { lead, home, playedIn } = entry;
    const fits = (lane === home || (lane.hasPlayer && home.hasPlayer)) && belongsIn(lane, lead);
    if (!fits || playedIn.includes(lane) || (lead.needsScreen && !lane.hasScreen)) return 0;
    if (!this.admits(lead.moves, lane) || !this.hasCastFor(entry, lane)) return 0;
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
    if (!lane.share && this.isSeated(entry, lane)) return FOR_ECHO;
    return this.seated.has(String(entry.lead.moves)) ? FOR_OTHER_SCREEN : 1;
  }

  private promiseOf(entry: Entry, lane: Lane): number {
    const { lead, calls, hopes, playedIn, dearness, towards } = entry;
    const { reach } = this;
    const goals = towards?.goals.filter(({ mark }) => !reach.wasPlayed(mark));
    if (goals && (goals.length === 0 || playedIn.length > 0)) return 0;
    const behind = goals?.reduce((sum, { lines, tries }) => sum + lines / (1 + tries), 0) ?? 0;
    if (isForced(lead) && !lead.isAimed && calls.every((fn) => reach.hasRun(fn))) return 0;
    const worth = (functions: Mark[]): number => Math.log2(functions.reduce((sum, fn) => sum + reach.worthOf(fn), 1));
    const kind = this.kinds.get(kindOf(entry)) ?? { tries: 0, fruitful: 0, dearness: 1 };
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
    const isAsNew = playedIn.length === 0 || lane.isForeign || isSeen;
    const novelty = (lead.novelty ?? 0) * nearby * (isAsNew ? 1 : FOR_REPLAY);
    const forScreen = lane.hasScreen && !lead.needsScreen ? FOR_NEEDLESS_SCREEN : 1;
    const forLength = lead.isList
      ? 1
      : 0.93 ** (lead.isEveryday ? 0 : lead.moves.length - 1) * thriftOf(Math.max(dearness, kind.dearness));
    return lead.weight * (gain * record + novelty) * forScreen * forLength;
  }

  /** A line that has run in one setting may still fail in another, most of all in a function with branches not taken. */
  private replayOf({ kept }: Entry, lane: Lane): number {
    const seen = this.lanes.get(lane)?.seen;
    if (kept === undefined || seen === undefined) return 0;
    const gain = kept.marks.reduce(
      (sum, mark) => sum + (seen.has(mark) ? 0 : mark % 2 === 0 ? 0.3 : Math.max(1, 3 * this.reach.worthOf(mark))),
      1,
    );
    return FOR_REPLAY * Math.log2(gain);
  }
}
