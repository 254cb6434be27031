// The VM's share of checkpoints. Lua's objects are nearly all of a heap, so they are never compared: each reports its
// first change, and saving or restoring costs only those.
import { Cell } from "../cell.ts";
import { Chunk } from "../chunk.ts";
import { Coverage } from "../coverage.ts";
import type { Guard, Guarded } from "../guard.ts";
import { Instruction } from "../instruction.ts";
import { Key } from "../key.ts";
import { Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { shareLayout } from "../tables/twins.ts";
import { Coroutine } from "../thread.ts";
import { LuaFunction, Userdata } from "../value.ts";
import { type Image, imageOf, revert, ThreadImage, type Visit, visitReferences } from "./images.ts";

/** Code, and what is known about it. A restore leaves these as they are. */
const TIMELESS = [Proto, Chunk, Instruction, Key, Coverage];

/** One saved moment, as its differences from the one that it was reached from. */
export interface Version {
  readonly parent: Version | undefined;
  readonly depth: number;
  readonly changed: Guarded[];
  readonly before: Image[];
  readonly after: Image[];
  readonly threads: ThreadImage[];
}

/** The other objects that Lua's refer to, such as the engine's, and which refer to Lua's in turn. */
export interface Surroundings {
  /** Passes on what the walk is to begin with. */
  begin(visit: Visit): void;
  /** Saves an object that is not Lua's, if it is new, and passes on what it refers to. */
  save(object: object, visit: Visit): void;
}

function isGuarded(object: object): object is Guarded {
  return (
    object instanceof Table || object instanceof Cell || object instanceof LuaFunction || object instanceof Userdata
  );
}

/** The versions of one heap. Each object that it knows either has it as guard, or is listed as changed. */
export class Journal implements Guard {
  private current: Version | undefined = undefined;
  private changed: Guarded[] = [];
  private before: Image[] = [];

  beforeChange(object: Guarded): void {
    this.changed.push(object);
    this.before.push(imageOf(object));
  }

  save(surroundings: Surroundings): Version {
    const { current: parent, changed, before } = this;
    this.changed = [];
    this.before = [];
    for (const object of changed) this.claim(object);
    const threads = this.walk(changed, surroundings);
    const depth = parent === undefined ? 0 : parent.depth + 1;
    return this.arrive({ parent, depth, changed, before, after: changed.map(imageOf), threads });
  }

  restore(target: Version): void {
    this.apply(this.changed, this.before);
    this.changed = [];
    this.before = [];
    const down: Version[] = [];
    for (let from = this.current as Version, to = target; from !== to; ) {
      if (from.depth >= to.depth) {
        this.apply(from.changed, from.before);
        from = from.parent as Version;
      } else {
        down.push(to);
        to = to.parent as Version;
      }
    }
    for (const { changed, after } of down.reverse()) this.apply(changed, after);
    for (const thread of target.threads) thread.restore();
    this.arrive(target);
  }

  private arrive(version: Version): Version {
    for (const thread of version.threads) thread.touchStack();
    this.current = version;
    return version;
  }

  /** An object that two heaps share counts as changed for the one that loses it. */
  private claim(object: Guarded): void {
    if (object.guard !== this) object.guard?.beforeChange(object);
    object.guard = this;
  }

  private apply(objects: Guarded[], images: Image[]): void {
    for (let at = 0; at < objects.length; at++) {
      this.claim(objects[at]);
      revert(objects[at], images[at]);
    }
  }

  /** Guards all that is new. That can only be reached through what has changed, a thread or the surroundings. */
  private walk(changed: Guarded[], surroundings: Surroundings): ThreadImage[] {
    const pending = changed.slice();
    const others: object[] = [];
    const threads = new Map<Coroutine, ThreadImage>();
    const visit = (value: unknown): void => {
      if (typeof value !== "object" || value === null) return;
      if (!isGuarded(value)) others.push(value);
      else if (value.guard !== this) {
        this.claim(value);
        pending.push(value);
      }
    };
    for (const { thread } of this.current?.threads ?? []) visit(thread);
    surroundings.begin(visit);
    while (pending.length + others.length > 0) {
      for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
        if (next instanceof Table) shareLayout(next);
        visitReferences(next, visit);
      }
      const other = others.pop();
      if (other instanceof Coroutine) {
        if (!threads.has(other)) threads.set(other, new ThreadImage(other, visit));
      } else if (other !== undefined && !TIMELESS.some((Type) => other instanceof Type))
        surroundings.save(other, visit);
    }
    return [...threads.values()];
  }
}
