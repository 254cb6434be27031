import type { Engine } from "../../engine/engine.ts";
import {
  call,
  callAll,
  callMethod,
  checkString,
  index,
  raise,
  setIndex,
  Table,
  truthy,
  type Value,
} from "../../vm/index.ts";
import { addMethods, asTable, callIfDefined, ensureTable, isEmpty } from "../lua-objects.ts";
import { callOwn, componentOf, tellComponents } from "./components.ts";

/** The reasons for which the brain is held stopped, such as being frozen. */
const HOLDS = "_brainstopped";
/** Set until the engine first says whether the entity sleeps. No brain starts before that. */
export const UNDECIDED = "sleepstatepending";

function discardBrain(inst: Table): void {
  const brain = inst.get("brain");
  inst.set("brain", undefined);
  callIfDefined(brain, "Stop");
}

function startBrain(inst: Table): void {
  const makeBrain = inst.get("brainfn");
  if (!truthy(makeBrain) || inst.get("brain") !== undefined || inst.get(HOLDS) !== undefined) return;
  if (truthy(inst.get(UNDECIDED)) || truthy(callMethod(inst, "IsAsleep")) || !truthy(callMethod(inst, "IsValid")))
    return;
  const brain = call(makeBrain);
  inst.set("brain", brain);
  if (brain === undefined) return;
  setIndex(brain, "inst", inst);
  callMethod(brain, "Start");
}

/** A sleeping entity has no brain, and its stategraph stands still. */
export function onSleepChange(inst: Table, asleep: boolean): void {
  const method = asleep ? "OnEntitySleep" : "OnEntityWake";
  inst.set(UNDECIDED, undefined);
  callMethod(inst, "PushEvent", asleep ? "entitysleep" : "entitywake");
  callOwn(inst, method);
  if (asleep) discardBrain(inst);
  else startBrain(inst);
  if (!truthy(inst.get("inlimbo"))) callIfDefined(inst.get("sg"), asleep ? "Hibernate" : "Wake");
  tellComponents(inst, method);
}

function setStateGraph(engine: Engine, inst: Table, name: string): Value {
  callMethod(inst, "ClearStateGraph");
  const definition = engine.callGlobal("require", `stategraphs/${name}`);
  if (!(definition instanceof Table)) raise(`could not load stategraph ${name}: its file must return a StateGraph`);
  const graph = engine.callGlobal("StateGraphInstance", definition, inst);
  inst.set("sg", graph);
  callMethod(graph, "Start");
  callMethod(graph, "GoToState", index(definition, "defaultstate"));
  return graph;
}

function failAction(inst: Table, action: Value, reason: Value): void {
  callMethod(inst, "PushEvent", "actionfailed", Table.record({ action, reason }));
}

function pushAction(inst: Table, action: Value): void {
  callMethod(inst, "ClearBufferedAction");
  const [possible, reason] = callAll(index(action, "TestForStart"), action);
  if (!truthy(possible)) {
    failAction(inst, action, reason);
    return;
  }
  inst.set("bufferedaction", action);
  const graph = inst.get("sg");
  if (graph === undefined || truthy(index(index(action, "action"), "instant")))
    callMethod(inst, "PerformBufferedAction");
  else if (!truthy(callMethod(graph, "StartAction", action))) callMethod(inst, "ClearBufferedAction");
}

function performAction(inst: Table): Value {
  const action = inst.get("bufferedaction");
  if (action === undefined) return undefined;
  const target = asTable(index(action, "target"));
  if (
    target?.get("Transform") !== undefined &&
    truthy(callMethod(target, "IsValid")) &&
    !truthy(target.get("inlimbo"))
  ) {
    callMethod(inst, "FacePoint", callMethod(target, "GetPosition"));
  }
  callMethod(inst, "PushEvent", "performaction", Table.record({ action }));
  inst.set("bufferedaction", undefined);
  const [done, reason] = callAll(index(action, "Do"), action);
  if (truthy(done)) return true;
  failAction(inst, action, reason);
  return undefined;
}

export function addBehaviourMethods(script: Table, engine: Engine): void {
  addMethods(
    script,
    {
      SetStateGraph: (inst, name) => setStateGraph(engine, inst, checkString(name, 2)),
      PerformBufferedAction: performAction,
      GetBufferedAction: (inst) => inst.get("bufferedaction") ?? componentOf(inst, "locomotor")?.get("bufferedaction"),
      AddDebuff(inst, ...debuff) {
        const debuffable = componentOf(inst, "debuffable") ?? callMethod(inst, "AddComponent", "debuffable");
        if (truthy(engine.callGlobal("IsEntityDeadOrGhost", inst))) return false;
        return callMethod(debuffable, "AddDebuff", ...debuff.slice(0, 3)) !== undefined;
      },
      HasDebuff: (inst, name) => callIfDefined(componentOf(inst, "debuffable"), "HasDebuff", name) ?? false,
      GetDebuff: (inst, name) => callIfDefined(componentOf(inst, "debuffable"), "GetDebuff", name),
    },
    {
      RemoveDebuff: (inst, name) => callIfDefined(componentOf(inst, "debuffable"), "RemoveDebuff", name),
      ClearStateGraph(inst) {
        callIfDefined(inst.get("sg"), "Stop");
        inst.set("sg", undefined);
      },
      SetBrain(inst, makeBrain) {
        discardBrain(inst);
        inst.set("brainfn", makeBrain);
        startBrain(inst);
      },
      StopBrain(inst, reason) {
        ensureTable(inst, HOLDS).set(reason ?? "", true);
        discardBrain(inst);
      },
      RestartBrain(inst, reason) {
        const holds = asTable(inst.get(HOLDS));
        holds?.set(reason ?? "", undefined);
        if (holds !== undefined && isEmpty(holds)) inst.set(HOLDS, undefined);
        startBrain(inst);
      },
      PushBufferedAction: pushAction,
      ClearBufferedAction(inst) {
        const action = inst.get("bufferedaction");
        inst.set("bufferedaction", undefined);
        callIfDefined(action, "Fail");
      },
    },
  );
}
