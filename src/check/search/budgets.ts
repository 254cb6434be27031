// Drives a search until its budget ends: one of time, with each worker at its own pace, or one of episodes, in lockstep.
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Answers, Job } from "../episode.ts";
import type { CheckOptions } from "../options.ts";
import type { Context } from "../play/context.ts";
import type { CheckReport } from "../report.ts";
import type { Crew } from "./crew.ts";
import { boots } from "./entry.ts";
import type { Ledger } from "./ledger.ts";
import type { Search, Task } from "./search.ts";
import { studyBuild } from "./study.ts";

export interface Run {
  context: Context;
  options: CheckOptions;
  search: Search;
  ledger: Ledger;
  crew: Crew;
}

type End = CheckReport["search"]["end"];
type Result = { answer: Answers[Job["kind"]] } | { failure: string };

/** How many jobs are under way at once in lockstep. It is fixed, so that the number of workers cannot show. */
const WINDOW = 4;
/** What a boot costs, in episodes. */
const BOOT_EPISODES = 12;
const UNHURRIED_CONFIRMATIONS = 12;
const SHARE_FOR_CONFIRMING = 0.2;
/** Jobs that are under way at the end get this much longer, of the five seconds that the budget may be passed by. */
const GRACE_SECONDS = { play: 0.5, confirm: 2.5, read: 3 };
/** The code is read early, to aim the search, and again at the end with all that has been learnt, unless that is slow. */
const READING = { firstAt: 0.12, latestFirstAt: 0.4, atTheEndSeconds: 1.5, mostShareAgain: 0.12 };

function ask({ crew, context }: Run, worker: number, { job }: Task): Promise<Result> {
  return crew.run(worker, context, job).then(
    (answer) => ({ answer }),
    // An error loses its class on the way between processes.
    (error: Partial<Error> | undefined) => ({
      failure: (process.env.DSTSIM_DEBUG && error?.stack) || error?.message || String(error),
    }),
  );
}

function absorb({ search, options }: Run, worker: number, task: Task, result: Result, cost: number): void {
  const linesBefore = search.reach.linesRun;
  if ("failure" in result) search.lost(task, worker, result.failure);
  else if (task.job.kind === "play") search.played(task, result.answer as Answers["play"], cost);
  else if (task.job.kind === "confirm") search.confirmed(task, result.answer as Answers["confirm"]);
  else search.wasRead(result.answer as Answers["read"]);
  const reason = task.source;
  options.onJob?.({ worker, job: task.job, cost, reason, newLines: search.reach.linesRun - linesBefore, ...result });
}

function aborted(signal: AbortSignal | undefined): Promise<undefined> {
  if (signal === undefined) return new Promise(() => {});
  return signal.aborted ? Promise.resolve(undefined) : once(signal, "abort").then(() => undefined);
}

async function study({ context, options, search, crew }: Run, cutOff: Promise<unknown>): Promise<void> {
  if (context.game === undefined || options.paths === undefined) return;
  await studyBuild(context.game, { plays: search.rota.standings.size > 0, reads: !options.aim }, crew.size, cutOff);
}

function costInEpisodes({ entry, lane }: Task): number {
  return entry === undefined || (lane && boots(entry.lead.moves, lane)) ? BOOT_EPISODES : 1;
}

export async function runForEpisodes(run: Run, episodes: number): Promise<End> {
  const { search, ledger, crew, options } = run;
  const interrupted = aborted(options.signal);
  const window: { task: Task; result: Promise<Result> }[] = [];
  const workerOfWorld = new Map<string, number>();
  const counts = { play: 0, confirm: 0, read: 0 };
  const begin = (task: Task): void => {
    const world = JSON.stringify(task.lane?.settings);
    if (!workerOfWorld.has(world)) workerOfWorld.set(world, workerOfWorld.size % crew.size);
    window.push({ task, result: ask(run, workerOfWorld.get(world) as number, task) });
    counts[task.job.kind]++;
  };
  const choose = (): Task | undefined => {
    if (counts.read === 0 && counts.play > Math.min(episodes / 3, 60)) return { job: search.readJob };
    const isHurried = counts.confirm >= UNHURRIED_CONFIRMATIONS;
    return (
      search.confirmation(undefined, isHurried) ??
      (counts.play < episodes && !ledger.hasMetAim ? search.next(0, true) : undefined)
    );
  };
  const drain = async (refill: () => Task | undefined): Promise<boolean> => {
    for (;;) {
      const task = window.length < WINDOW ? refill() : undefined;
      if (task !== undefined) {
        begin(task);
        continue;
      }
      const oldest = window.shift();
      const result = oldest && (await Promise.race([oldest.result, interrupted]));
      if (oldest === undefined || result === undefined) return oldest === undefined;
      absorb(run, 0, oldest.task, result, costInEpisodes(oldest.task));
    }
  };
  await study(run, interrupted);
  if (!(await drain(choose))) return "interrupted";
  begin({ job: search.readJob });
  if (!(await drain(() => undefined))) return "interrupted";
  return ledger.hasMetAim ? "aim" : counts.play < episodes ? "exhausted" : "budget";
}

/** @param deadline on the clock of `performance.now()` */
export async function runForTime(run: Run, seconds: number, deadline: number): Promise<End> {
  const { search, ledger, crew, options } = run;
  const interrupted = aborted(options.signal);
  const left = (): number => (deadline - performance.now()) / 1000;
  const busy = new Map<number, { task: Task; began: number; done: Promise<[number, Result]> }>();
  const spent = { play: 0, confirm: 0, read: 0 };
  let readings = 0;
  const isReadingDue = (): boolean => {
    const past = 1 - left() / seconds;
    if (readings === 0)
      return search.knowledge.started && past > (search.hasSeenEachSeat ? READING.firstAt : READING.latestFirstAt);
    const isAffordable = spent.read > READING.atTheEndSeconds && spent.read < READING.mostShareAgain * seconds;
    return readings === 1 && isAffordable && left() < spent.read;
  };
  const begin = (worker: number, task: Task): void => {
    if (task.job.kind === "read") readings++;
    busy.set(worker, {
      task,
      began: performance.now(),
      done: ask(run, worker, task).then((result) => [worker, result]),
    });
  };
  const choose = (worker: number): Task | undefined => {
    const { bootCost } = search.rota;
    const isHurried =
      spent.confirm + 3 * bootCost > SHARE_FOR_CONFIRMING * seconds * crew.size || left() < 5 * bootCost;
    const confirmation = left() > -1 && !ledger.hasMetAim ? search.confirmation(worker, isHurried) : undefined;
    if (confirmation || left() <= 0 || ledger.hasMetAim) return confirmation;
    if (worker === crew.size - 1 && !options.aim && isReadingDue()) return { job: search.readJob };
    return search.next(worker, left() > 1.5 * bootCost);
  };
  /** Waits for one job, and tells whether it came in time. */
  const finishOne = async (): Promise<boolean> => {
    const grace = Math.max(...[...busy.values()].map(({ task }) => GRACE_SECONDS[task.job.kind]));
    const timer = new AbortController();
    const late = delay(Math.max(0, left() + grace) * 1000, undefined, timer).catch(() => undefined);
    const done = await Promise.race([...[...busy.values()].map((each) => each.done), late, interrupted]);
    timer.abort();
    if (done === undefined || options.signal?.aborted) return false;
    const [worker, result] = done;
    const { task, began } = busy.get(worker) as { task: Task; began: number };
    const cost = (performance.now() - began) / 1000;
    busy.delete(worker);
    spent[task.job.kind] += cost;
    absorb(run, worker, task, result, cost);
    return true;
  };
  const overdue = delay(Math.max(0, left()) * 1000, undefined, { ref: false });
  await study(run, Promise.race([interrupted, overdue]));
  do {
    for (let worker = 0; worker < crew.size; worker++) {
      const task = busy.has(worker) ? undefined : choose(worker);
      if (task) begin(worker, task);
    }
  } while (busy.size > 0 && !ledger.hasMetAim && (await finishOne()));
  const end = options.signal?.aborted
    ? "interrupted"
    : ledger.hasMetAim
      ? "aim"
      : left() > 2 * search.rota.bootCost
        ? "exhausted"
        : "budget";
  const idle = Array.from({ length: crew.size }, (_, worker) => worker).findLast((worker) => !busy.has(worker));
  await Promise.all([...busy.keys()].map((worker) => crew.stop(worker)));
  busy.clear();
  if (
    end !== "interrupted" &&
    !options.aim &&
    (spent.read <= READING.atTheEndSeconds || (end === "exhausted" && left() > spent.read))
  ) {
    begin(idle ?? 0, { job: search.readJob });
    if (!(await finishOne())) await crew.stop(idle ?? 0);
  }
  return end;
}
