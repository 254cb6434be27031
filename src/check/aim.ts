import { wordingOf } from "../sim/faults/fault.ts";
import type { Aim } from "./options.ts";
import type { Finding } from "./report.ts";

/** Whether a fault is the crash that a search is aimed at. Its line may have moved since the log was written. */
export function isAimedAt(
  { places, message }: Aim,
  fault: Partial<Pick<Finding, "file" | "line" | "isSuspect">> & Pick<Finding, "message">,
): boolean {
  const inMod = places.find(({ path }) => path.startsWith("../mods/"));
  const isSame = message !== "" && wordingOf(fault.message) === wordingOf(message);
  if (inMod === undefined || fault.isSuspect) return isSame;
  return inMod.path.endsWith(`/${fault.file}`) && (isSame || inMod.line === fault.line);
}

/** Whether it is that crash to the letter, and not another on the same line. */
export function isAsLogged(aim: Aim, fault: Parameters<typeof isAimedAt>[1]): boolean {
  return isAimedAt(aim, fault) && (aim.message === "" || wordingOf(fault.message) === wordingOf(aim.message));
}
