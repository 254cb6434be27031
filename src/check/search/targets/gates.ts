// Makes leads to the code behind conditions that have always come out the same way.
import type { Gate } from "../../source/flow.ts";
import type { ModSources } from "../../source/mod-sources.ts";
import type { Agenda } from "../agenda.ts";
import type { Entry, Goal } from "../entry.ts";
import type { Lane } from "../lanes.ts";
import type { Mark, Reach } from "../reach.ts";
import { type Enablers, type Idea, joined } from "./enablers.ts";

/** A gate, with the first episode that came up to it. */
interface Visit {
  goal: Goal;
  entry: Entry;
  lane: Lane;
  marks: Set<Mark>;
}

interface Setter {
  entry: Entry;
  mark: Mark;
}

const IDEAS_PER_GATE = 5;
const SETTERS_PER_WORD = 3;
const GATES_PER_WORD = 12;

export class Gates {
  private readonly seen = new Set<Mark>();
  private readonly visits = new Map<string, Visit[]>();
  private readonly setters = new Map<string, Setter[]>();

  constructor(
    private readonly sources: ModSources,
    private readonly reach: Reach,
    private readonly agenda: Agenda,
    private readonly enablers: Enablers,
  ) {}

  /** @param fresh those of `marks` that nothing had reached before */
  note(entry: Entry, lane: Lane, marks: Mark[], fresh: Mark[]): void {
    const unseen = marks.filter((mark) => mark % 2 === 0 && !this.seen.has(mark) && !this.reach.runsOnLoad(mark));
    const [reached, isFresh] = [new Set(unseen.length > 0 ? marks : []), new Set(fresh)];
    for (const mark of unseen) {
      this.seen.add(mark);
      const [path, line] = this.reach.placeOf(mark);
      const place = this.sources.placeOf(path, line);
      const flow = place?.source.flow(place.file);
      for (const word of isFresh.has(mark) ? (flow?.statements.get(line)?.sets ?? []) : [])
        this.noteSetter(word, { entry, mark });
      for (const gate of flow?.gates.filter((each) => each.line === line) ?? []) {
        const goal = this.goalOf(path, gate);
        if (goal) this.noteVisit(gate, { goal, entry, lane, marks: reached });
      }
    }
  }

  private goalOf(path: string, { first, last }: Gate): Goal | undefined {
    const mark = this.reach.markOfLine(path, first);
    const lines = this.reach.files.get(path)?.filter((line) => line >= first && line <= last).length ?? 0;
    return this.reach.wasPlayed(mark) || lines === 0 ? undefined : { mark, lines, tries: 0 };
  }

  private noteVisit({ reads }: Gate, visit: Visit): void {
    for (const idea of this.enablers.ideas(visit.entry.lead.moves, reads).slice(0, IDEAS_PER_GATE))
      this.propose(idea, visit);
    for (const word of reads) {
      for (const setter of this.setters.get(word) ?? []) this.join(setter, visit);
      const waiting = (this.visits.get(word) ?? []).filter(({ goal }) => !this.reach.wasPlayed(goal.mark));
      this.visits.set(word, [...waiting, visit].slice(0, GATES_PER_WORD));
    }
  }

  private noteSetter(word: string, setter: Setter): void {
    const known = this.setters.get(word) ?? [];
    if (known.length === SETTERS_PER_WORD || known.some(({ entry }) => entry === setter.entry)) return;
    this.setters.set(word, [...known, setter]);
    for (const visit of this.visits.get(word) ?? []) this.join(setter, visit);
  }

  /** Plays what changes a word before what tests it. */
  private join({ entry, mark }: Setter, visit: Visit): void {
    if (visit.marks.has(mark) && entry !== visit.entry) return;
    const [sort, moves] = [
      entry === visit.entry ? "again" : "joined",
      joined(entry.lead.moves, visit.entry.lead.moves),
    ];
    this.propose({ sort, moves }, visit, entry.lead.needsScreen);
  }

  private propose({ sort, moves }: Idea, { goal, entry, lane }: Visit, needsScreen: boolean = false): void {
    const { stage, name } = entry.lead;
    const lead = { moves, weight: 1, stage, name, needsScreen: needsScreen || lane.hasScreen };
    this.agenda.addTowards(goal, sort, lead, lane, entry);
  }
}
