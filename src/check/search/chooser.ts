// Shares a search's time between its ways of coming to an episode.
import type { Agenda, Shelf } from "./agenda.ts";
import { boots, type Entry } from "./entry.ts";
import type { History } from "./history.ts";
import type { Lane } from "./lanes.ts";
import type { Mutator } from "./mutations.ts";
import type { Attempt } from "./targets/pursuit.ts";
import type { Pursuits } from "./targets/pursuits.ts";

export type Source = Shelf | "mutation" | "pursuit";

export interface Choice {
  entry: Entry;
  source: Source;
}

/** What each may take of the time while there are good leads. */
const SHARES = { pursuit: 0.2, condition: 0.09, mutation: 0.04, forced: 0.08 };
const AIMED_SHARES = { pursuit: 0.5, condition: 0.04, mutation: 0.03, forced: 0 };
/** What the log of a crash speaks for comes before all else. Its share is its score, up to this. */
const MOST_FOR_LOGGED = 0.5;
/** Of each lane's time. With a screen, everyday play meets the mods on both sides. */
const SHARE_OF_EVERYDAY = { screen: 0.22, server: 0.08 };
/** For episodes that reload the world or a client, which takes seconds with a large mod. */
const SHARE_OF_BOOTS = 0.06;
const LEAST_BOOTS = 3;
/** Once no lead is this good, mutations get more. */
const COMPELLING_SCORE = 0.9;
const LATE_SHARE_OF_MUTATIONS = 0.15;
/** Leads that score less are not worth an episode. */
const LEAST_SCORE = { base: 0.06, variant: 0.2, forced: 0.01 };
/** A lead this good should call a function that has not run, or is the first use of something that a mod adds. */
const PRESSING_SCORE = 1.1;
/** Of a base lane's time, while it has such leads. */
const LEAST_SHARE_OF_LEADS = 0.45;
/** How much of the budget the leads have to themselves before each source begins. */
const BEGIN_AT = {
  usual: { pursuit: 0, everyday: 0.05, condition: 0.05, mutation: 0.15, forced: 0.3 },
  pressed: { pursuit: 0, everyday: 0.15, condition: 0.15, mutation: 0.4, forced: 0.5 },
};

function sum(costs: number[]): number {
  return costs.reduce((total, cost) => total + cost, 0);
}

export class Chooser {
  private readonly spent: Record<Source, number> = {
    logged: 0,
    lead: 0,
    everyday: 0,
    condition: 0,
    forced: 0,
    mutation: 0,
    pursuit: 0,
  };
  private readonly inLanes = new Map<Lane, { all: number; everyday: number; lead: number }>();
  private readonly boots: number[] = [];

  constructor(
    private readonly agenda: Agenda,
    private readonly history: History,
    private readonly mutator: Mutator,
    private readonly pursuits: Pursuits,
    private readonly budget: number,
    private readonly isAimed: boolean,
  ) {}

  charge({ entry, source }: Choice, lane: Lane, cost: number): void {
    if (boots(entry.lead.moves, lane)) this.boots.push(cost);
    this.history.mayBoot = this.boots.length < LEAST_BOOTS || sum(this.boots) < SHARE_OF_BOOTS * this.budget;
    if (source === "pursuit") this.pursuits.charge(entry, cost);
    const own = this.inLanes.get(lane) ?? { all: 0, everyday: 0, lead: 0 };
    this.inLanes.set(lane, own);
    own.all += cost;
    if (source === "everyday" || source === "lead") own[source] += cost;
    this.spent[source] += cost;
  }

  next(lane: Lane): Choice | undefined {
    const { agenda, mutator, pursuits, spent } = this;
    const total = sum(Object.values(spent));
    const least = LEAST_SCORE[lane.share || !lane.hasPlayer ? "base" : "variant"];
    const ranked = (["lead", "everyday", "condition", "forced", "logged"] as const)
      .map((shelf) => ({ shelf, score: agenda.best(lane, shelf) }))
      .filter(({ shelf, score }) => score >= (shelf === "forced" ? LEAST_SCORE.forced : least))
      .sort((a, b) => b.score - a.score);
    const [best] = ranked;
    const shares = { ...(this.isAimed ? AIMED_SHARES : SHARES) };
    if (!(best?.score >= COMPELLING_SCORE)) shares.mutation = LATE_SHARE_OF_MUTATIONS;
    const { all = 0, everyday = 0, lead = 0 } = this.inLanes.get(lane) ?? {};
    const isPressed = ranked.some(({ shelf, score }) => shelf === "lead" && score >= PRESSING_SCORE);
    const begins = isPressed || this.isAimed ? BEGIN_AT.pressed : BEGIN_AT.usual;
    const isDue = (source: keyof typeof SHARES): boolean =>
      best === undefined || (total >= begins[source] * this.budget && spent[source] < shares[source] * total);
    const isOwed = (shelf: Shelf): boolean =>
      shelf === "everyday"
        ? total >= begins.everyday * this.budget &&
          everyday < SHARE_OF_EVERYDAY[lane.hasScreen ? "screen" : "server"] * all
        : shelf !== "lead" && shelf !== "logged" && isDue(shelf);
    const fromShelf = (shelf: Shelf | undefined): Choice | undefined => {
      const entry = shelf && agenda.take(lane, shelf);
      return entry && { entry, source: shelf };
    };
    const varied = (source: Source, attempt: Attempt | undefined): Choice | undefined =>
      attempt && { entry: { ...agenda.entryFor(attempt.lead, lane, attempt.parent), subjects: [] }, source };
    const logged = ranked.find(({ shelf }) => shelf === "logged");
    if (logged && spent.logged <= Math.min(logged.score, MOST_FOR_LOGGED) * total) return fromShelf("logged");
    if (isPressed && !this.isAimed && lane.share && lead < LEAST_SHARE_OF_LEADS * all) return fromShelf("lead");
    return (
      varied("pursuit", pursuits.next(lane, isDue("pursuit"))) ??
      fromShelf(ranked.find(({ shelf }) => isOwed(shelf))?.shelf) ??
      varied("mutation", lane.hasPlayer && isDue("mutation") ? mutator.next(agenda.kept, lane) : undefined) ??
      fromShelf(best?.shelf)
    );
  }
}
