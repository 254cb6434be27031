import { needsValue } from "../code/guards.ts";
import type { Situation } from "../code/situations.ts";
import type { CallTerm, FieldTerm, GlobalTerm, Place, Reference, Term, Write } from "../code/terms.ts";
import { memberOf } from "../code/values.ts";
import { entry } from "../entry.ts";
import { partsAddedBy } from "../facts/parts.ts";
import { Program, type ReadOptions } from "./program.ts";
import { Reach } from "./reach.ts";
import { type HandOvers, handOversIn, Runs } from "./runs.ts";
import { Types } from "./types.ts";

/** A place that fails if `entity` lacks the component. */
export interface ComponentUse {
  at: Reference;
  entity: Term;
  component: string;
}

/**
 * All that has been worked out about the mods, for the rules to ask. The terms of a large mod do not fit the
 * processor's cache, so they are sorted into lists once, and each rule goes through the shortest that serves it.
 */
export class Reading {
  readonly program: Program;
  readonly types: Types;
  readonly reach: Reach;
  readonly references: Reference[] = [];
  readonly globals: GlobalTerm[] = [];
  readonly fields: FieldTerm[] = [];
  /** The references that fail on nil. */
  readonly needed: Reference[] = [];
  /** Those, and then the calls whose results do. */
  readonly neededValues: Term[];
  readonly componentUses: ComponentUse[] = [];
  readonly calls: CallTerm[] = [];
  /** The calls that add a part to an entity. */
  readonly additions: CallTerm[] = [];
  readonly writes: Write[] = [];
  private readonly runs = new Map<Situation, Runs>();
  private handOvers: HandOvers | undefined;

  constructor(options: ReadOptions) {
    this.program = new Program(options);
    this.types = new Types(this.program);
    this.reach = new Reach(this.program);
    const neededResults: CallTerm[] = [];
    for (const { references, calls, writes } of this.program.routines) {
      for (const reference of references) this.noteReference(reference);
      for (const call of calls) {
        this.calls.push(call);
        if (needsValue(call)) neededResults.push(call);
        if (partsAddedBy(call).length > 0) this.additions.push(call);
      }
      for (const write of writes) this.writes.push(write);
    }
    this.neededValues = [...this.needed, ...neededResults];
  }

  /** Why a place runs in a situation, if it is sure to. */
  reasonFor(place: Place, situation: Situation): string | undefined {
    const { program, reach } = this;
    const handOvers = this.handOvers ?? handOversIn(program);
    this.handOvers = handOvers;
    return entry(this.runs, situation, () => new Runs(program, reach, situation, handOvers)).reasonFor(place);
  }

  private noteReference(at: Reference): void {
    this.references.push(at);
    if (at.kind === "global") this.globals.push(at);
    else if (at.kind === "field") this.fields.push(at);
    if (!needsValue(at)) return;
    this.needed.push(at);
    const member = memberOf(at, "components");
    if (member) this.componentUses.push({ at, entity: member.object.object, component: member.name });
  }
}
