import { availableParallelism, totalmem } from "node:os";
import { setImmediate as yieldTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Tinypool } from "tinypool";
import { importUnbundled } from "../../import-unbundled.ts";
import { packagePath } from "../../package-root.ts";
import { vmOptions } from "../../vm/index.ts";
import type { Answer, Job } from "../episode.ts";
import type { Order } from "../play/check-worker.ts";
import type { Context } from "../play/context.ts";
import { doJob } from "../play/jobs.ts";
import { Worlds } from "../play/worlds.ts";

/** Those who do the jobs of a search. Each keeps the worlds that it has booted, so a job names its worker. */
export interface Crew {
  readonly size: number;
  /** Rejects if the worker dies. The next job gets a new one. */
  run<Asked extends Job>(worker: number, context: Context, job: Asked): Promise<Answer<Asked>>;
  /** Ends a worker's job at once. */
  stop(worker: number): Promise<void>;
}

const BYTES_PER_WORKER = 1.5 * 2 ** 30;
const MOST_WORKERS = 8;
/** Later versions of Node would choose a larger young generation, which a search does not repay. */
const NODE_FLAGS = ["--max-semi-space-size=16", "--expose-gc"];
/** Has glibc give large freed blocks back at once, and not keep some for each of V8's threads. */
const ALLOCATOR = { MALLOC_MMAP_THRESHOLD_: "131072", MALLOC_ARENA_MAX: "2" };

/** As many as there are cores, if memory allows. */
export function usualWorkerCount(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_WORKER), MOST_WORKERS));
}

/** Does every job in this process, for mods that another could not open. */
export class InlineCrew implements Crew {
  readonly size = 1;
  private worlds: Worlds | undefined;

  async run<Asked extends Job>(_worker: number, context: Context, job: Asked): Promise<Answer<Asked>> {
    await yieldTurn();
    if (this.worlds?.context !== context) this.worlds = new Worlds(context);
    return doJob(this.worlds, job) as Answer<Asked>;
  }

  async stop(): Promise<void> {}
}

/** Processes that run a bundled worker such as "check-worker.js". */
export async function startProcesses(worker: string, count: number = 1): Promise<Tinypool> {
  const { Tinypool } = await importUnbundled<typeof import("tinypool")>("tinypool");
  const filename = pathToFileURL(packagePath("dist", worker)).href;
  const pool = new Tinypool({
    filename,
    runtime: "child_process",
    minThreads: count,
    maxThreads: count,
    execArgv: NODE_FLAGS,
    env: { ...ALLOCATOR, ...(process.env as Record<string, string>) },
  });
  // A worker that dies between jobs is replaced, and there is nobody to tell.
  return pool.on("error", () => {});
}

/** Processes rather than threads, so that a mod which uses up one's memory brings down no more than that one. */
export class ProcessCrew implements Crew {
  private readonly pools = new Map<number, Promise<Tinypool>>();
  private readonly searches = new WeakMap<Context, number>();
  private searchCount = 0;

  constructor(readonly size: number = usualWorkerCount()) {
    for (let worker = 0; worker < size; worker++) void this.poolOf(worker);
  }

  async run<Asked extends Job>(worker: number, context: Context, job: Asked): Promise<Answer<Asked>> {
    const search = this.searches.get(context) ?? ++this.searchCount;
    this.searches.set(context, search);
    const order: Order = { search, brief: context.brief, game: context.game?.location, jit: vmOptions.jit, job };
    return (await this.poolOf(worker)).run(order);
  }

  async stop(worker: number): Promise<void> {
    const pool = this.pools.get(worker);
    this.pools.delete(worker);
    await (await pool)?.destroy();
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.keys()].map((worker) => this.stop(worker)));
  }

  private poolOf(worker: number): Promise<Tinypool> {
    const pool = this.pools.get(worker) ?? startProcesses("check-worker.js");
    this.pools.set(worker, pool);
    return pool;
  }
}
