import { getHeapStatistics } from "node:v8";
import { TracedError } from "./errors.ts";
import { running } from "./thread.ts";

export interface Limits {
  /** Processor time, so that a busy machine accuses nobody. */
  seconds?: number;
  /** How much the heap may grow. */
  megabytes?: number;
}

/** Lua ran too long or took too much memory. `pcall` does not catch it. */
export class LimitError extends TracedError {
  override name = "LimitError";
  readonly kind: "time" | "memory";

  constructor(kind: "time" | "memory", message: string) {
    super(message);
    this.kind = kind;
  }
}

interface Watch extends Limits {
  /** Taken at the first check, so that a short step never pays for a system call. */
  start?: { seconds: number; bytes: number };
}

const MEGABYTE = 1 << 20;
const LONGEST_STRING = 256 * MEGABYTE;
/** A string this long counts as much work. */
const LARGE_STRING = MEGABYTE / 16;
const FUEL = 20_000;
const CHECK_EVERY_SECONDS = 0.04;
/** Beyond this share of the heap, Node would soon abort. */
const FULL_HEAP = 0.85;
/** The heap's stated limit includes the young generation, at most this large, where nothing can stay. */
const YOUNG_HEAP = 192 * MEGABYTE;
/** A limit that the user has given Node, which may be smaller than the young generation. */
const GIVEN_HEAP =
  Number(/.*--max[-_]old[-_]space[-_]size=(\d+)/.exec([process.env.NODE_OPTIONS, ...process.execArgv].join(" "))?.[1]) *
    MEGABYTE || Infinity;

const watches: Watch[] = [];
/** The watch on the innermost step. */
let step: Watch | undefined;
let nextCheck = 0;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Called when the fuel runs out. */
export function checkLimits(): void {
  running.fuel = FUEL;
  const now = process.uptime();
  if (now < nextCheck) return;
  nextCheck = now + CHECK_EVERY_SECONDS;
  const heap = getHeapStatistics();
  const bytes = heap.used_heap_size + heap.external_memory;
  const room = Math.min(GIVEN_HEAP, Math.max(heap.heap_size_limit - YOUNG_HEAP, heap.heap_size_limit / 2));
  if (heap.used_heap_size > room * FULL_HEAP) {
    throw new LimitError("memory", `not enough memory: ${Math.round(bytes / MEGABYTE)} MB are in use`);
  }
  const seconds = processorSeconds();
  for (const watch of step ? [step, ...watches] : watches) {
    watch.start ??= { seconds, bytes };
    if (seconds - watch.start.seconds > (watch.seconds ?? Infinity)) {
      throw new LimitError("time", `stopped after running for ${watch.seconds} s without a pause: an endless loop?`);
    }
    if (bytes - watch.start.bytes > (watch.megabytes ?? Infinity) * MEGABYTE) {
      throw new LimitError("memory", `stopped after taking more than ${watch.megabytes} MB of memory`);
    }
  }
}

/** Has the next call or turn of a loop check the limits. */
export function exhaustFuel(): undefined {
  running.fuel = 0;
}

/** Counts work towards the next check of the limits. Natives call it in loops that a script can make long. */
export function poll(work = 1): void {
  running.fuel -= work;
  if (running.fuel < 0) checkLimits();
}

/** Call before building a string of this size. */
export function checkStringSize(size: number): void {
  if (size < LARGE_STRING) return;
  if (size > LONGEST_STRING) {
    throw new LimitError("memory", `not enough memory: a string may hold ${LONGEST_STRING / MEGABYTE} MB at most`);
  }
  poll(size >> 8);
}

/** Runs `body`, in which Lua is stopped with a LimitError once it passes a limit. */
export function withLimits<T>(limits: Limits, body: () => T): T {
  watches.push({ seconds: limits.seconds, megabytes: limits.megabytes });
  try {
    return body();
  } finally {
    watches.pop();
  }
}

/** Lets the running step count from nothing again. */
export function renewStep(): void {
  if (step) step.start = undefined;
}

/** Like `withLimits`, but a step that runs another, as a scenario runs ticks, is charged only for the time since. */
export function asStep<T>(limits: Limits, body: () => T): T {
  const outer = step;
  step = { seconds: limits.seconds, megabytes: limits.megabytes, start: undefined };
  try {
    return body();
  } finally {
    step = outer;
    renewStep();
  }
}
