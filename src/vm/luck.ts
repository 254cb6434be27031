import { running } from "./thread.ts";

/** How much of the range a rigged roll falls in. Rolls still differ, as real ones do. */
const RAREST = 0.001;

function isUsersFrame(depth: number): boolean {
  return depth > 0 && running.thread.frames[depth].fn?.p?.chunk.isLibrary === false;
}

/** Moves some of the user's next calls of `math.random` to one end of its range. */
export class Luck {
  /** A count, so that a loop which rolls until it gets something else still ends. */
  rollsLeft = 0;
  isHigh = false;

  /** A roll is the user's if their code makes it, or calls the function that does. */
  applyTo(fraction: number): number {
    if (this.rollsLeft === 0) return fraction;
    const { depth } = running.thread;
    if (!isUsersFrame(depth) && !isUsersFrame(depth - 1)) return fraction;
    this.rollsLeft--;
    return this.isHigh ? 1 - fraction * RAREST : fraction * RAREST;
  }
}
