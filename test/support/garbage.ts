import { setImmediate as yieldTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

/** Whether nothing holds the object any more. */
export async function isFreed(reference: WeakRef<object>): Promise<boolean> {
  // A new reference keeps its object until the current turn ends.
  await yieldTurn();
  collect();
  return reference.deref() === undefined;
}
