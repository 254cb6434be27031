import type { Lead, Move } from "../episode.ts";
import type { Entry } from "./entry.ts";

const BRINGS_ANOTHER = /^(spawn|craft|turn_to|swap|meet|any|improvise)$/;

/** Which moves turn one thing into another. Going there and back a few times shows whether that leaks creatures. */
export class Rounds {
  private readonly changes = new Map<string, Move>();

  /** Notes an entry's last move, and gives a lead if that completes a round. */
  note({ lead, subjects }: Entry): Lead | undefined {
    const last = lead.moves.length - 1;
    const [from, to, move] = [subjects[last - 1], subjects[last], lead.moves[last]];
    if (!from || !to || from === to || BRINGS_ANOTHER.test(move[0]) || this.changes.has(`${from} ${to}`))
      return undefined;
    this.changes.set(`${from} ${to}`, move);
    const back = this.changes.get(`${to} ${from}`);
    if (back === undefined) return undefined;
    const round: Move[] = [move, back, ["count_creatures"]];
    const moves: Move[] = [["spawn", from], ["count_creatures"], ...round, ...round, ...round];
    return { stage: lead.stage, name: lead.name, moves, weight: 5, novelty: 2 };
  }
}
