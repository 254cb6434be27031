import type { Move } from "../../episode.ts";
import type { Place } from "../../source/mod-source.ts";
import { type ModSources, pathOf } from "../../source/mod-sources.ts";
import type { Entry } from "../entry.ts";
import type { Lane } from "../lanes.ts";
import type { Mark } from "../reach.ts";
import { type Attempt, type Means, Pursuit, type Quarry } from "./pursuit.ts";
import { type Slice, sliceAt } from "./slice.ts";

const MOST_PURSUITS = 40;
/** For the functions on the way to a suspect line. */
const PRIZE = 2;
/** A logged crash is also pursued from direct calls of its functions, in case no play is found that leads there. */
const BY_FORCE = "by force";

/** The lines that a search is after, which take turns. */
export class Pursuits {
  private readonly open = new Map<string, Pursuit>();
  private readonly known = new Set<string>();
  private readonly askedFor = new WeakMap<Move[], Pursuit>();

  /** @param patience how many episodes one line gets */
  constructor(
    private readonly sources: ModSources,
    private readonly means: Means,
    private readonly patience: number,
  ) {}

  begin(quarry: Quarry): Slice | undefined {
    const { place, log } = quarry;
    const key = `${pathOf(place)}:${place.line}`;
    const slice =
      this.known.has(key) || this.open.size >= MOST_PURSUITS
        ? undefined
        : sliceAt(place, this.sources, this.means.reach, log?.callers);
    this.known.add(key);
    if (slice === undefined) return undefined;
    const pursuit = new Pursuit(slice, quarry, this.means);
    this.open.set(key, pursuit);
    if (log) this.open.set(BY_FORCE, new Pursuit(slice, { ...quarry, isByForce: true }, this.means));
    for (const mark of [...slice.weights.keys(), ...[...slice.setters.values()].flat()])
      if (mark % 2 === 1) this.means.reach.prizeFunction(mark, PRIZE);
    for (const entry of this.means.agenda.kept)
      if (entry.kept && !entry.lead.isList) pursuit.note(entry, entry.kept.lane, new Set(entry.kept.marks));
    return slice;
  }

  /** The line has been seen to fail. */
  end(place: Place): void {
    const key = `${pathOf(place)}:${place.line}`;
    this.known.add(key);
    this.open.delete(key);
  }

  endByForce(): void {
    this.open.delete(BY_FORCE);
  }

  charge({ lead }: Entry, cost: number): void {
    const pursuit = this.askedFor.get(lead.moves);
    if (pursuit) pursuit.spent += cost;
  }

  note(entry: Entry, lane: Lane, marks: Mark[]): void {
    const reached = new Set(this.open.size > 0 ? marks : []);
    for (const pursuit of this.open.values()) pursuit.note(entry, lane, reached);
  }

  /** @param isDue whether there is time for more than taking known ways in another lane */
  next(lane: Lane, isDue: boolean): Attempt | undefined {
    const waiting = [...this.open.values()].sort((a, b) => a.spent - b.spent);
    for (const pursuit of waiting) {
      const attempt =
        pursuit.transfer(lane) ?? (isDue && pursuit.episodes < this.patience ? pursuit.next(lane) : undefined);
      if (attempt === undefined) continue;
      pursuit.episodes++;
      this.askedFor.set(attempt.lead.moves, pursuit);
      return attempt;
    }
    return undefined;
  }
}
