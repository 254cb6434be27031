// Decides how a function runs: as bytecode, as JavaScript of its own once it is hot, or on the interpreter.
import { hasBytecode, lower } from "../bytecode/lower.ts";
import type { DecodedBody } from "../compiler/encoding.ts";
import { WORDS } from "../compiler/format.ts";
import { Op } from "../instruction.ts";
import { enterClosure } from "../interpreter/calling.ts";
import { vmOptions } from "../options.ts";
import { CALL_HEAT, type Proto } from "../proto.ts";
import { running } from "../thread.ts";
import type { Code } from "../value.ts";
import { boxesFieldOf } from "./properties.ts";
import { jitRuntime } from "./runtime.ts";
import { StoppableTranslator } from "./stoppable.ts";
import { Translator, translate } from "./translate.ts";

/** V8 never optimises a function much larger than this, and takes long to parse it. */
const LARGEST = 4000;
/** A running loop cannot move to compiled code, so a scenario's small functions with loops go there at once. */
const LARGEST_EAGER = 400;
/** A mod has hundreds of short loops that run once. */
const MOD_CHUNKS = "../mods/";
const NEVER = 2 ** 30;

let exposesLocals = false;
let runtime: Record<string, unknown> | undefined;

/** From now on nothing is translated, since only bytecode keeps its locals where `debug.getlocal` finds them. */
export function exposeLocals(): void {
  if (exposesLocals) return;
  exposesLocals = true;
  running.generation++;
  running.epoch++;
}

/** A hook must see the rest of the function that sets it, and of that function's callers in the user's file. */
function isHooked(proto: Proto): boolean {
  const { isLibrary, record } = proto.chunk;
  return record.namesHooks && (!isLibrary || proto.load().k.some((constant) => constant.value === "sethook"));
}

function isHotAtOnce({ chunk }: Proto, { code }: DecodedBody): boolean {
  const { eagerJit } = vmOptions;
  if (eagerJit === "every chunk" || (eagerJit === "files" && /^(@|=stdin$)/.test(chunk.name))) return true;
  if (chunk.isLibrary || chunk.name.startsWith(MOD_CHUNKS) || code.length > WORDS * LARGEST_EAGER) return false;
  for (let at = 0; at < code.length; at += WORDS) if (code[at] === Op.POLL) return true;
  return false;
}

function translated(proto: Proto, Kind: typeof Translator): Code | undefined {
  if (exposesLocals || proto.load().code.length > LARGEST) return undefined;
  runtime ??= jitRuntime();
  return translate(new Kind(proto), runtime);
}

function compile(proto: Proto): Code | undefined {
  proto.patience = NEVER;
  proto.compiled = translated(proto, Translator);
  if (proto.compiled === undefined) return undefined;
  proto.generation = running.generation;
  proto.directIn = -1;
  return proto.compiled;
}

/** Counts a call, and gives the function's code: `enterClosure` for its bytecode, and nothing for the interpreter. */
export function fastCode(proto: Proto): Code | undefined {
  if (!vmOptions.jit) return undefined;
  proto.patience -= CALL_HEAT;
  return proto.directIn === running.epoch && proto.patience > 0 ? enterClosure : chooseCode(proto);
}

function ensureBytecode(proto: Proto): boolean {
  if (hasBytecode(proto)) return true;
  if (isHooked(proto)) return false;
  const body = proto.read();
  if (isHotAtOnce(proto, body)) proto.patience = 0;
  if (!lower(proto, body)) return false;
  proto.boxesField = boxesFieldOf(proto);
  return true;
}

/** For a call that may yield. */
export function mayRunAsBytecode(proto: Proto): boolean {
  return vmOptions.jit && !proto.chunk.resumable.isOn && ensureBytecode(proto);
}

/** Counts a call that may yield, and gives the translation for it once the function is hot. */
export function stoppableCode(proto: Proto): Code | undefined {
  if (!vmOptions.jit || proto.chunk.resumable.isOn) return undefined;
  if (proto.stoppableIn === running.generation) return proto.stoppable;
  if (!ensureBytecode(proto)) return undefined;
  proto.patience -= CALL_HEAT;
  if (proto.patience > 0 && proto.compiled === undefined) return undefined;
  proto.stoppable = translated(proto, StoppableTranslator);
  proto.stoppableIn = running.generation;
  return proto.stoppable;
}

function chooseCode(proto: Proto): Code | undefined {
  if (proto.chunk.resumable.isOn) return undefined;
  if (proto.generation === running.generation) return proto.compiled;
  if (proto.shortcut !== undefined) return proto.shortcut;
  if (!ensureBytecode(proto)) return undefined;
  proto.compiled = undefined;
  proto.directIn = running.epoch;
  return (proto.patience <= 0 && compile(proto)) || enterClosure;
}
