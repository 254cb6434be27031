// Puts an episode that reached something new into other circumstances.
import type { Random } from "../../vm/index.ts";
import type { Lead, Move } from "../episode.ts";
import { belongsIn, type Entry, thriftOf } from "./entry.ts";
import type { History } from "./history.ts";
import type { Lane } from "./lanes.ts";
import type { Reach } from "./reach.ts";

interface Parts {
  moves: Move[];
  last: Move;
  /** The moves of another such episode. */
  other: Move[];
  pick<T>(...choices: T[]): T;
}

interface Mutation {
  weight: number;
  apply(parts: Parts): Move[] | undefined;
  /** It boots a world or a client. */
  isSlow?: boolean;
}

const CHARACTERS =
  "wilson wendy wx78 woodie webber wolfgang wortox wormwood wurt walter wanda waxwell wickerbottom winona".split(" ");
const ACTIVE = /^(act|act_alone|provoke|fight_with|fight|eat|equip|cast|rpc|button|key|ride|ignite)$/;
const LONGEST = 14;

function after(weight: number, ...more: Move[]): Mutation {
  return { weight, apply: ({ moves }) => [...moves, ...more] };
}

function before(weight: number, ...first: Move[]): Mutation {
  return { weight, apply: ({ moves }) => [...first, ...moves] };
}

/** The last move is made again after a disturbance. */
function again(weight: number, disturbance: Move): Mutation {
  return { weight, apply: ({ moves, last }) => [...moves, disturbance, last] };
}

/** Everything is done a second time, with a new thing. */
function twice(weight: number, ...between: Move[]): Mutation {
  return { weight, apply: ({ moves }) => [...moves, ...between, ...moves] };
}

function midAction(weight: number, disturbance: Move): Mutation {
  return {
    weight,
    apply: ({ moves, last }) =>
      last[0] === "act"
        ? [...moves.slice(0, -1), ["act", ...last.slice(1, 4), true], disturbance, ["wait", 1]]
        : undefined,
  };
}

const MUTATIONS: Mutation[] = [
  after(4, ["leave"]),
  after(3, ["remove"], ["wait", 1]),
  after(2, ["die"], ["wait", 1], ["revive"]),
  after(2, ["await_own_timers"], ["await_timers"], ["wait", 4]),
  after(1, ["skip_days"], ["night"]),
  after(1, ["become", "wilson"]),
  after(2, ["any"], ["any"]),
  after(1, ["any"], ["any"], ["any"], ["any"]),
  after(1, ["improvise"], ["improvise"]),
  after(1, ["fight"], ["eat"], ["suffer"]),
  again(2, ["resave"]),
  again(1, ["die"]),
  again(1, ["mount"]),
  twice(2),
  twice(1.5, ["turn_monkey"]),
  { ...twice(2, ["rejoin"]), isSlow: true },
  { ...again(0.4, ["reload"]), isSlow: true },
  before(1.5, ["mount"]),
  before(1.5, ["sail"]),
  before(1, ["night"]),
  before(0.7, ["seasons", "winter"], ["storm"]),
  before(0.7, ["learn", "shadow"]),
  before(0.7, ["meet"]),
  before(0.5, ["dress", "backpack"]),
  midAction(1, ["remove"]),
  midAction(0.7, ["die"]),
  midAction(0.7, ["leave"]),
  { weight: 2, apply: ({ moves, pick }) => [["become", pick(...CHARACTERS)], ...moves] },
  { weight: 1.5, apply: ({ moves, last, pick }) => [["reseed", pick(2, 3, 5, 7, 11, 13)], ...moves, last, last] },
  { weight: 1, apply: ({ moves, pick }) => moves.toSpliced(-1, 0, ["luck", pick("low", "low", "high")]) },
  { weight: 1.5, apply: ({ moves, other }) => [...other, ...moves] },
  { weight: 1, apply: ({ moves, other }) => [...moves, ...other, ["improvise"]] },
];

/** The weightier tend to come first. */
function shuffled(random: Random): Mutation[] {
  const keyed = MUTATIONS.map((mutation) => ({ mutation, key: random.next() ** (1 / mutation.weight ** 2) }));
  return keyed.sort((a, b) => b.key - a.key).map(({ mutation }) => mutation);
}

function pickerOf(random: Random): Parts["pick"] {
  return (...choices) => choices[Math.floor(random.next() * choices.length) % choices.length];
}

export function mutationsOf(moves: Move[], random: Random): Move[][] {
  const parts: Parts = { moves, last: moves.at(-1) as Move, other: moves, pick: pickerOf(random) };
  return shuffled(random)
    .map(({ apply }) => apply(parts))
    .filter((mutated) => mutated !== undefined);
}

/** Takes each kept entry through the mutations, in an order of its own. */
export class Mutator {
  private readonly left = new Map<Entry, { mutations: Mutation[]; picks: number }>();

  /** @param rounds how many times an entry goes through all of them */
  constructor(
    private readonly history: History,
    private readonly reach: Reach,
    private readonly random: Random,
    private readonly rounds: number,
  ) {}

  next(kept: Entry[], lane: Lane): { lead: Lead; parent: Entry } | undefined {
    const fitting = kept.filter(
      ({ lead, home }, at) =>
        this.history.hasCastFor(kept[at], lane) &&
        !lead.isList &&
        lead.stage !== "reload" &&
        home.hasPlayer &&
        belongsIn(lane, lead) &&
        (lane.hasScreen || !lead.needsScreen) &&
        (lane.share ? home.share : home === lane),
    );
    const ranked = fitting.map((entry) => ({ entry, interest: this.interestOf(entry, lane) }));
    const parent = ranked.reduce((best, each) => (each.interest > best.interest ? each : best), {
      entry: kept[0],
      interest: 0,
    });
    if (parent.interest === 0) return undefined;
    const { lead } = parent.entry;
    const state = this.left.get(parent.entry) ?? { mutations: [], picks: 0 };
    this.left.set(parent.entry, state);
    if (state.mutations.length === 0) state.mutations = shuffled(this.random);
    const at = Math.max(
      0,
      state.mutations.findIndex(({ isSlow }) => !(isSlow && lane.hasScreen)),
    );
    const [mutation] = state.mutations.splice(at, 1);
    state.picks++;
    const pick = pickerOf(this.random);
    const moves = mutation.apply({
      moves: lead.moves,
      last: lead.moves.at(-1) as Move,
      other: pick(...fitting).lead.moves,
      pick,
    });
    const isPlayable =
      moves !== undefined &&
      moves.length <= LONGEST &&
      !(mutation.isSlow && lane.hasScreen) &&
      this.history.admits(moves, lane);
    return isPlayable ? { lead: { ...lead, moves, novelty: 0 }, parent: parent.entry } : this.next(kept, lane);
  }

  private interestOf(entry: Entry, lane: Lane): number {
    const picks = this.left.get(entry)?.picks ?? 0;
    const { lead, kept, playedIn } = entry;
    if (kept === undefined || picks >= this.rounds * MUTATIONS.length) return 0;
    const worth = kept.functions.reduce((sum, fn) => sum + this.reach.worthOf(fn), 1);
    const prize = kept.functions.reduce((most, fn) => Math.max(most, this.reach.prizeOf(fn)), 1);
    const isActive = ACTIVE.test((lead.moves.at(-1) as Move)[0]);
    // What was first reached with a screen is likely to need one, and the rest is cheaper without.
    const forLane = playedIn[0].hasScreen === lane.hasScreen ? 1 : 0.3;
    const forLength = 0.85 ** lead.moves.length * thriftOf(entry.dearness);
    return (Math.log2(1 + worth) * prize * (isActive ? 2.5 : 1) * forLane * forLength) / (1 + picks);
  }
}
