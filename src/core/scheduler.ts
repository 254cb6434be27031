import { type Engine, TICK_TIME } from "../engine/engine.ts";
import {
  call,
  callAll,
  callMethod,
  checkNumber,
  type LuaError,
  native,
  raise,
  Table,
  truthy,
  type Value,
} from "../vm/index.ts";
import { addGlobals, addMethods, asTable, newClass, procedure } from "./lua-objects.ts";

const ARGUMENT_COUNT = "n";

/** Runs tasks and threads at their ticks. Both are Lua tables, whose fields mods read and change. */
export class Scheduler {
  readonly engine: Engine;
  readonly taskClass: Table;
  readonly threadClass: Table;
  /** What is due at each tick. An entry counts only while its `nexttick` still names that tick. */
  readonly due = new Map<number, Table[]>();
  readonly threads = new Set<Table>();
  running: Table | undefined = undefined;
  lastTick = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.taskClass = newClass(engine, () => {});
    this.threadClass = newClass(engine, () => {});
    addMethods(this.taskClass, { NextTime: (task) => timeOf(task) }, { Cancel: (task) => finish(task, false) });
  }

  get tick(): number {
    return this.engine.tick;
  }

  /** Calls `fn` after `delay` seconds and then every `period`, `limit` times or for ever. */
  addTask(fn: Value, timing: { period: Value; delay: Value; limit: Value }, id: Value, args: Value[]): Table {
    const { period, delay, limit } = timing;
    const arg = Table.list(args);
    arg.set(ARGUMENT_COUNT, args.length);
    const task = Table.record({ fn, period, limit, id, arg });
    task.metatable = this.taskClass;
    this.schedule(task, checkNumber(delay ?? period, 2));
    return task;
  }

  addThread(fn: Value, id: Value, param: Value): Table {
    const co = call(this.engine.global("coroutine", "create"), fn);
    const thread = Table.record({ fn, co, id: id ?? this.running?.get("id"), param });
    thread.metatable = this.threadClass;
    this.threads.add(thread);
    this.schedule(thread, 0);
    return thread;
  }

  killThread(thread: Table): void {
    if (this.threads.delete(thread)) thread.set("nexttick", undefined);
  }

  killThreadsWithId(id: Value): void {
    for (const thread of this.threads) if (thread.get("id") === id) this.killThread(thread);
  }

  /** Rounds up to a whole tick, and never to the present one. */
  schedule(entry: Table, seconds: number): void {
    const { tick } = this;
    const wake = tick + Math.max(1, Math.ceil(seconds / TICK_TIME) || 0);
    entry.set("nexttick", wake);
    const entries = this.due.get(wake);
    if (entries === undefined) this.due.set(wake, [entry]);
    else entries.push(entry);
  }

  /** Runs all that has come due, tasks before threads. An error ends only the one that raised it. */
  run(): void {
    while (this.lastTick < this.tick) {
      const tick = ++this.lastTick;
      const entries = this.due.get(tick);
      if (entries === undefined) continue;
      this.due.delete(tick);
      for (const task of entries) {
        if (task.get("nexttick") !== tick || this.threads.has(task)) continue;
        if (!this.engine.guard(() => this.runTask(task))) this.engine.guard(() => finish(task, false));
      }
      for (const thread of entries) {
        if (thread.get("nexttick") === tick && this.threads.has(thread)) this.engine.guard(() => this.resume(thread));
      }
    }
  }

  private runTask(task: Table): void {
    const fn = task.get("fn");
    if (truthy(fn)) call(fn, ...argumentsOf(task));
    if (task.get("nexttick") === undefined) return;
    const limit = task.get("limit");
    if (typeof limit === "number") task.set("limit", limit - 1);
    if (typeof limit === "number" && limit <= 1) finish(task, true);
    else this.schedule(task, checkNumber(task.get("period"), 2));
  }

  /** A thread yields the seconds that it wants to sleep, or `false` to sleep until it is woken. */
  private resume(thread: Table): void {
    const { lua } = this.engine;
    const { onCaught } = lua;
    const co = thread.get("co");
    const caught: LuaError[] = [];
    lua.onCaught = (error, catcher): void => {
      caught[0] = error;
      onCaught?.(error, catcher);
    };
    this.running = thread;
    try {
      const [ok, wish] = callAll(this.engine.global("coroutine", "resume"), co, thread.get("param"));
      if (call(this.engine.global("coroutine", "status"), co) === "dead") this.killThread(thread);
      if (!ok) throw caught[0] ?? raise(String(wish));
      if (wish === false) thread.set("nexttick", undefined);
      else if (this.threads.has(thread)) this.schedule(thread, typeof wish === "number" ? wish : 0);
    } finally {
      this.running = undefined;
      lua.onCaught = onCaught;
    }
  }
}

/** The scheduler that goes on while the game is paused. */
export class StaticScheduler extends Scheduler {
  override get tick(): number {
    return this.engine.staticTick;
  }
}

function argumentsOf(task: Table): Value[] {
  const arg = asTable(task.get("arg"));
  const count = arg?.get(ARGUMENT_COUNT);
  if (arg === undefined || typeof count !== "number") return arg?.toArray() ?? [];
  return Array.from({ length: count }, (_, position) => arg.getInt(position + 1));
}

function timeOf(task: Table): number | undefined {
  const tick = task.get("nexttick");
  return typeof tick === "number" ? tick * TICK_TIME : undefined;
}

function finish(task: Table, completed: boolean): void {
  const onFinish = task.get("onfinish");
  const args = argumentsOf(task);
  task.set("limit", 0);
  for (const field of ["nexttick", "fn", "arg", "onfinish"]) task.set(field, undefined);
  if (truthy(onFinish)) call(onFinish, task, completed, ...args);
}

function luaFaceOf(scheduler: Scheduler): Table {
  const face = new Table();
  addMethods(face, {
    ExecuteInTime: (_self, period, fn, id, ...args) =>
      scheduler.addTask(fn, { period, delay: period, limit: 1 }, id, args),
    ExecutePeriodic: (_self, period, fn, limit, delay, id, ...args) =>
      scheduler.addTask(fn, { period, delay, limit }, id, args),
    GetCurrentTask: () => scheduler.running,
  });
  return face;
}

export function installScheduler(engine: Engine): void {
  const scheduler = engine.service(Scheduler);
  const staticScheduler = engine.service(StaticScheduler);
  const taskTime = (task: Value): number | undefined => {
    const time = task === undefined ? undefined : callMethod(task, "NextTime");
    return typeof time === "number" ? time : undefined;
  };
  const schedulerOf = (thread: Value): Scheduler | undefined =>
    [scheduler, staticScheduler].find(({ threads }) => threads.has(thread as Table));
  addGlobals(engine, {
    scheduler: luaFaceOf(scheduler),
    staticScheduler: luaFaceOf(staticScheduler),
    Periodic: scheduler.taskClass,
    GetTick: native(() => engine.tick),
    GetTime: native(() => engine.time),
    GetTickTime: native(() => TICK_TIME),
    GetStaticTick: native(() => engine.staticTick),
    GetStaticTime: native(() => engine.staticTick * TICK_TIME),
    GetTaskTime: native((task) => taskTime(task) ?? -1),
    GetTaskRemaining: native((task) => {
      const time = taskTime(task);
      return time === undefined || time < engine.time ? -1 : time - engine.time;
    }),
    StartThread: native((fn, id, param) => scheduler.addThread(fn, id, param)),
    StartStaticThread: native((fn, id, param) => staticScheduler.addThread(fn, id, param)),
    KillThread: procedure((thread) => schedulerOf(thread)?.killThread(thread as Table)),
    KillThreadsWithID: procedure((id) => scheduler.killThreadsWithId(id)),
    WakeTask: procedure((thread) => schedulerOf(thread)?.schedule(thread as Table, 0)),
  });
}
