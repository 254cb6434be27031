import type { Move } from "../episode.ts";
import { boots, type Entry } from "./entry.ts";
import type { Lane } from "./lanes.ts";
import type { Mark } from "./reach.ts";

/** How the leads of one kind have done. */
export interface TrackRecord {
  tries: number;
  fruitful: number;
  dearness: number;
}

/** Leads of one kind succeed or fail together. */
export function kindOf({ lead, towards }: Entry): string {
  if (towards) return `towards ${towards.sort}`;
  const [name, , , action] = lead.moves.at(-1) as Move;
  return name === "act" ? `act ${action}` : name;
}

function seatOf({ lead }: Entry, { settings, hasScreen }: Lane): string {
  return String([lead.moves, settings.role, hasScreen]);
}

/** What has been played in which lane, and so what is still worth playing there. */
export class History {
  /** Who plays in each lane. */
  private readonly characters = new Map<Lane, string | undefined>();
  /** The moves that have been played, each with the role and the screen of its lane; alone too, if it had a screen. */
  private readonly seated = new Set<string>();
  /** The prefabs and recipes that the mods add. */
  readonly additions = new Set<unknown>();
  /** Whether there is time for more episodes that start another Lua state. */
  mayBoot = true;
  private readonly played = new Map<Lane, Set<string>>();
  private readonly seen = new Map<Lane, Set<Mark>>();
  private readonly atOpening = new Map<Lane, Set<Mark>>();
  private readonly records = new Map<string, TrackRecord>();

  open(lane: Lane, character: string | undefined): void {
    this.characters.set(lane, character);
    this.played.set(lane, this.played.get(lane) ?? new Set());
    this.seen.set(lane, this.seen.get(lane) ?? new Set());
  }

  /** Notes that an entry is about to be played. */
  begin(entry: Entry, lane: Lane): void {
    entry.playedIn.push(lane);
    this.played.get(lane)?.add(JSON.stringify(entry.lead.moves));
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
    return !(isOutOfPlace || isTooSlow || this.played.get(lane)?.has(JSON.stringify(moves)));
  }

  forget(entry: Entry, lane: Lane): void {
    entry.playedIn = entry.playedIn.filter((each) => each !== lane);
    this.played.get(lane)?.delete(JSON.stringify(entry.lead.moves));
  }

  wasOnAScreen({ lead }: Entry): boolean {
    return this.seated.has(String(lead.moves));
  }

  noteReached(lane: Lane, marks: Mark[]): void {
    const seen = this.seen.get(lane);
    for (const mark of marks) seen?.add(mark);
  }

  noteOpening(lane: Lane, marks: Mark[]): void {
    this.atOpening.set(lane, new Set(marks));
    this.noteReached(lane, marks);
  }

  /** Whether something runs in a lane with no move made, or as any player joins. */
  runsAnyway(mark: Mark, lane: Lane): boolean {
    return this.atOpening.get(lane)?.has(mark) ?? false;
  }

  reachedIn(lane: Lane): Set<Mark> | undefined {
    return this.seen.get(lane);
  }

  noteResult(entry: Entry, isFruitful: boolean): void {
    const { tries, fruitful, dearness } = this.recordOf(entry);
    const record = {
      tries: tries + 1,
      fruitful: fruitful + Number(isFruitful),
      dearness: (3 * dearness + entry.dearness) / 4,
    };
    this.records.set(kindOf(entry), record);
  }

  recordOf(entry: Entry): TrackRecord {
    return this.records.get(kindOf(entry)) ?? { tries: 0, fruitful: 0, dearness: 1 };
  }
}
