import { WORLDS_KEPT } from "../play/worlds.ts";
import { type Lane, worldOf } from "./lanes.ts";

/** How a lane stands. Costs are seconds, or episodes under a budget of those. */
export interface Standing {
  state: "new" | "opening" | "open" | "closed";
  spent: number;
  /** About the median cost of an episode. */
  usualCost?: number;
  /** For a variant: when its turn is over. */
  allowance: number;
  /** For a variant: until when it comes first. Its world may be gone by its next turn, and the boot with it. */
  leastTurn: number;
  failedOpenings: number;
}

/** What the variants get together, for each part that the base lanes get. */
const FOR_VARIANTS = 0.4;
/** Variants wait until the base lanes have had this part of the budget, and have found what is worth trying there. */
const HEAD_START = { usual: 0.08, aimed: 0.16 };
const VARIANTS_PLANNED_FOR = 12;

/** Decides whose turn it is among the lanes, and keeps each worker to the worlds that it has booted. */
export class Rota {
  readonly standings = new Map<Lane, Standing>();
  /** What the last opening cost. */
  bootCost = 0;
  private spentOnVariants = 0;
  private readonly held: string[][] = [];
  private readonly variantOf: (Lane | undefined)[] = [];

  /** @param budget of all workers together */
  constructor(
    private readonly budget: number,
    private readonly isAimed: boolean = false,
  ) {}

  add(lanes: Lane[], isUrgent: boolean = false): void {
    const earlier = [...this.standings];
    if (isUrgent) this.standings.clear();
    for (const lane of lanes)
      this.standings.set(lane, { state: "new", spent: 0, allowance: 0, leastTurn: 0, failedOpenings: 0 });
    for (const [lane, standing] of earlier) this.standings.set(lane, standing);
  }

  standingOf(lane: Lane): Standing {
    return this.standings.get(lane) as Standing;
  }

  holds(worker: number, lane: Lane): boolean {
    return this.held[worker]?.includes(worldOf(lane)) ?? false;
  }

  /** The lanes that a worker should try, the most deserving first. */
  turnsOf(worker: number): Lane[] {
    const usable = [...this.standings]
      .filter(([, { state }]) => state === "new" || state === "open")
      .map(([lane]) => lane);
    const variants = usable.filter(({ share }) => !share);
    const own = variants.filter(
      (lane) => lane === this.variantOf[worker] && this.standingOf(lane).spent <= this.standingOf(lane).allowance,
    );
    const waiting = variants.filter((lane) => this.standingOf(lane).state === "new" && !own.includes(lane));
    // A world that another worker holds is best left to that one, unless there is nothing else.
    const isFree = (lane: Lane): boolean =>
      this.holds(worker, lane) || !this.held.some((worlds) => worlds?.includes(worldOf(lane)));
    const bySpent = variants.toSorted((a, b) => this.standingOf(a).spent - this.standingOf(b).spent);
    // Once each has had a turn, they go round again.
    const next = waiting.length > 0 ? waiting.filter(isFree).slice(0, 1) : bySpent;
    const current = [...new Set([...own, ...next])];
    const ofVariants = FOR_VARIANTS * (usable.reduce((sum, { share = 0 }) => sum + share, 0) || 1);
    // A variant in a base lane's world waits for that worker, while the others use up the variants' time.
    const isOverdue = (lane: Lane): boolean =>
      this.holds(worker, lane) &&
      usable.some((other) => other.share && worldOf(other) === worldOf(lane)) &&
      (own.includes(lane) ||
        (waiting.includes(lane) && variants.slice(variants.indexOf(lane)).some((later) => !waiting.includes(later))));
    const urgency = (lane: Lane): number => {
      const { spent, state, leastTurn } = this.standingOf(lane);
      if (own.includes(lane) && this.holds(worker, lane) && state === "open" && spent < leastTurn) return -1;
      const toBoot = this.holds(worker, lane) || (state === "new" && isFree(lane)) ? 0 : 1 + 3 * this.bootCost;
      const headStart = HEAD_START[this.isAimed ? "aimed" : "usual"] * this.budget;
      const onVariants = (isOverdue(lane) ? 0 : this.spentOnVariants) + headStart;
      // An aimed search may need only its first lane, so another waits until its share would pay for its boot.
      const owed = this.isAimed && state === "new" ? this.bootCost : 0;
      return (lane.share ? (spent + owed) / lane.share : (onVariants + owed) / ofVariants) + toBoot;
    };
    const first = [...usable.filter(({ share }) => share), ...current].sort((a, b) => urgency(a) - urgency(b));
    return [...first, ...bySpent.filter((lane) => !current.includes(lane))];
  }

  /** Notes that a worker is about to play in a lane. */
  enter(worker: number, lane: Lane): void {
    const world = worldOf(lane);
    if (lane.opening[0] !== "generate")
      this.held[worker] = [world, ...(this.held[worker] ?? []).filter((each) => each !== world)].slice(0, WORLDS_KEPT);
    const standing = this.standingOf(lane);
    if (lane.share || (lane === this.variantOf[worker] && standing.spent <= standing.allowance)) return;
    const count = [...this.standings.keys()].filter(({ share }) => !share).length;
    this.variantOf[worker] = lane;
    standing.allowance =
      standing.spent + Math.max(1.5 * this.bootCost, (0.28 * this.budget) / Math.min(count, VARIANTS_PLANNED_FOR));
  }

  /** Has a variant that has just been opened play for this long before its worker turns to another lane. */
  grantTurn(lane: Lane, cost: number): void {
    const standing = this.standingOf(lane);
    standing.leastTurn = standing.spent + cost;
    standing.allowance = Math.max(standing.allowance, standing.leastTurn);
  }

  /** A variant's turn is not used up by what reaches something new there. */
  charge(lane: Lane, cost: number, isFruitful: boolean): void {
    const standing = this.standingOf(lane);
    standing.spent += cost;
    if (isFruitful) standing.allowance += cost;
    if (!lane.share) this.spentOnVariants += cost;
  }

  /** An episode's cost as a multiple of the usual one in its lane. */
  dearnessOf(lane: Lane, cost: number): number {
    const standing = this.standingOf(lane);
    const usual = standing.usualCost ?? cost;
    standing.usualCost = usual * 1.2 ** Math.sign(cost - usual);
    return cost / usual;
  }

  forget(worker: number): void {
    this.held[worker] = [];
  }
}
