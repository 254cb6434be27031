// Decides when a function leaves the interpreter.
import { Op } from "../instruction.ts";
import { vmOptions } from "../options.ts";
import type { Proto } from "../proto.ts";
import { running } from "../thread.ts";
import type { Code } from "../value.ts";
import { boxesFieldOf } from "./properties.ts";
import { jitRuntime } from "./runtime.ts";
import { translate } from "./translate.ts";

/** V8 never optimises a function much larger than this, and takes long to parse it. */
const LARGEST = 4000;
/** A running loop cannot move to compiled code, so the user's small functions with loops go there at once. */
const LARGEST_EAGER = 400;
const CALL_COST = 256;
/** A turn of a loop counts as running this many instructions. */
const LOOP_SIZE = 20;
const PATIENCE = 200 * CALL_COST;

let exposesLocals = false;
let runtime: Record<string, unknown> | undefined;

/** From now on, compiled code keeps its locals where `debug.getlocal` finds them, which is slower. */
export function exposeLocals(): void {
  if (!exposesLocals) running.generation++;
  exposesLocals = true;
}

function mayCompile(proto: Proto): boolean {
  const { isLibrary, record } = proto.chunk;
  // A hook must see the rest of the function that sets it, and of that function's callers in the user's file.
  const hooked = record.namesHooks && (!isLibrary || proto.k.some((constant) => constant.value === "sethook"));
  return proto.code.length <= LARGEST && !hooked;
}

/** What a turn of a loop adds to a function's heat. A long function costs more to compile, so it takes more turns. */
export function loopHeat({ code }: Proto): number {
  return ((CALL_COST * LOOP_SIZE) / (code.length + 2 * LOOP_SIZE)) | 0;
}

function isHot(proto: Proto): boolean {
  const firstCall = proto.heat === 0;
  proto.heat += CALL_COST;
  if (proto.heat > PATIENCE || vmOptions.eagerJit) return true;
  if (!firstCall || proto.chunk.isLibrary) return false;
  const { code } = proto.load();
  // A mod has hundreds of long functions that run once. A plain program has few, and may spend all its time in one.
  const largest = running.thread.state.trusted ? LARGEST : LARGEST_EAGER;
  return code.length <= largest && code.some(({ op }) => op === Op.POLL);
}

/** Counts a call, and gives the function's compiled code once it is worth having. */
export function compiledCode(proto: Proto): Code | undefined {
  if (!vmOptions.jit || proto.chunk.resumable.isOn) return undefined;
  if (proto.generation === running.generation) return proto.compiled;
  if (proto.shortcut !== undefined) return proto.shortcut;
  if (!isHot(proto)) return undefined;
  runtime ??= jitRuntime();
  if (mayCompile(proto.load())) proto.compiled = translate(proto, runtime, exposesLocals);
  proto.callsNothing = proto.code.every(({ op }) => op !== Op.CALL && op !== Op.TAILCALL);
  proto.boxesField = boxesFieldOf(proto);
  proto.generation = running.generation;
  return proto.compiled;
}
