import type { Value } from "../vm/index.ts";
import type { Engine } from "./engine.ts";
import type { Entity } from "./entity.ts";

export type RecordKind = "event" | "sound" | "animation" | "call";

export interface Recorded {
  tick: number;
  guid: number | undefined;
  /** Let go of a while after its removal. */
  entity: Entity | undefined;
  /** The event, sound or animation, or `Class:Method` for a call to a stub. */
  name: string;
  args: Value[];
}

/** At least this many of the latest records of each kind are kept, so that memory stays level in a long run. */
export const RECORD_LIMIT = 10_000;
const DROPPED_AT_ONCE = 500;
/** A game day. A removed entity would otherwise live on, with all its components, for as long as a record does. */
const TICKS_TO_KEEP_REMOVED = 14_400;

/** What happened lately, for tests to assert on. */
export class Recorder {
  readonly engine: Engine;
  readonly records: Record<RecordKind, Recorded[]> = { event: [], sound: [], animation: [], call: [] };
  enabled = false;
  private lastRelease = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  record(kind: RecordKind, entity: Entity | undefined, name: string, args: Value[] = []): void {
    if (!this.enabled) return;
    const records = this.records[kind];
    if (records.length >= RECORD_LIMIT + DROPPED_AT_ONCE) records.splice(0, DROPPED_AT_ONCE);
    const { tick } = this.engine;
    records.push({ tick, guid: entity?.guid, entity, name, args });
    if (tick - this.lastRelease >= TICKS_TO_KEEP_REMOVED) this.releaseRemoved();
  }

  private releaseRemoved(): void {
    for (const record of Object.values(this.records).flat()) {
      if (record.tick < this.lastRelease && !this.engine.entities.has(record.guid ?? 0)) record.entity = undefined;
    }
    this.lastRelease = this.engine.tick;
  }

  clear(): void {
    for (const records of Object.values(this.records)) records.length = 0;
  }
}
