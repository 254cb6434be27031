import type { Engine } from "../../engine/engine.ts";
import { callMethod, checkNumber, checkTable, index, Table, type Value } from "../../vm/index.ts";
import { addMethods, asTable, ensureTable, entriesOf, procedure } from "../lua-objects.ts";
import { Scheduler, StaticScheduler } from "../scheduler.ts";

export function addTaskMethods(script: Table, engine: Engine): void {
  const forget = procedure((task, _completed, inst) =>
    asTable(asTable(inst)?.get("pendingtasks"))?.set(task, undefined),
  );
  const own = (inst: Table, task: Table): Table => {
    ensureTable(inst, "pendingtasks").set(task, true);
    task.set("onfinish", forget);
    return task;
  };
  const once =
    (scheduler: Scheduler) =>
    (inst: Table, delay: Value, fn: Value, ...args: Value[]): Table =>
      own(inst, scheduler.addTask(fn, { period: delay, delay, limit: 1 }, inst.get("GUID"), [inst, ...args]));
  const repeated =
    (scheduler: Scheduler) =>
    (inst: Table, period: Value, fn: Value, delay: Value, ...args: Value[]): Table =>
      own(
        inst,
        scheduler.addTask(
          fn,
          { period, delay: delay === false ? undefined : delay, limit: undefined },
          inst.get("GUID"),
          [inst, ...args],
        ),
      );
  const infoFor = (seconds: Value): Table => Table.record({ start: engine.time, time: seconds });
  const scheduler = engine.service(Scheduler);
  const staticScheduler = engine.service(StaticScheduler);
  addMethods(
    script,
    {
      DoTaskInTime: once(scheduler),
      DoStaticTaskInTime: once(staticScheduler),
      DoPeriodicTask: repeated(scheduler),
      DoStaticPeriodicTask: repeated(staticScheduler),
      StartThread: (inst, fn) => scheduler.addThread(fn, inst.get("GUID"), undefined),
      GetTaskInfo: (_inst, seconds) => infoFor(seconds),
      ResumeTask: (inst, seconds, ...rest) => [callMethod(inst, "DoTaskInTime", seconds, ...rest), infoFor(seconds)],
      TimeRemainingInTask(_inst, value) {
        const info = checkTable(value, 2);
        return Math.max(1, checkNumber(index(info, "start"), 2) + checkNumber(index(info, "time"), 2) - engine.time);
      },
      GetTimeAlive: (inst) => engine.time - (inst.get("spawntime") as number),
    },
    {
      KillTasks: (inst) => scheduler.killThreadsWithId(inst.get("GUID")),
      CancelAllPendingTasks(inst) {
        for (const [task] of entriesOf(inst.get("pendingtasks"))) callMethod(task, "Cancel");
        inst.set("pendingtasks", undefined);
      },
    },
  );
}
