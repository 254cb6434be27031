import type { Engine } from "../../engine/engine.ts";
import { callMethod, checkTable, raise, type Table, toDisplayString, truthy, type Value } from "../../vm/index.ts";
import { addMethods, asTable, callIfDefined, ensureTable, entriesOf } from "../lua-objects.ts";
import { FRAME_UPDATES, stopUpdating, WALL_UPDATES } from "../update.ts";
import { callOwn, tellComponents } from "./components.ts";

function ask(inst: Table, method: string, ...args: Value[]): Value {
  return callMethod(inst.get("entity"), method, ...args);
}

function remove(engine: Engine, inst: Table): void {
  if (!truthy(ask(inst, "IsValid"))) return;
  callIfDefined(inst.get("parent"), "RemoveChild", inst);
  callMethod(inst, "StopBrain");
  callMethod(inst, "ClearStateGraph");
  callMethod(inst, "KillTasks");
  engine.callGlobal("OnRemoveEntity", inst.get("GUID"));
  callMethod(inst, "PushEvent", "onremove");
  callMethod(inst, "StopAllWatchingWorldStates");
  callMethod(inst, "RemoveAllEventCallbacks");
  callMethod(inst, "CancelAllPendingTasks");
  tellComponents(inst, "OnRemoveEntity");
  for (const [, replica] of entriesOf(asTable(inst.get("replica"))?.get("_"))) callIfDefined(replica, "OnRemoveEntity");
  stopUpdating(engine, FRAME_UPDATES, inst);
  stopUpdating(engine, WALL_UPDATES, inst);
  for (const [child] of entriesOf(inst.get("children"))) {
    (child as Table).set("parent", undefined);
    callMethod(child, "Remove");
  }
  callOwn(inst, "OnRemoveEntity");
  asTable(engine.global("PhysicsCollisionCallbacks"))?.set(inst.get("GUID"), undefined);
  inst.set("persists", false);
  ask(inst, "Retire");
}

/** Limbo is where carried things are: they exist, but not in the world. */
function setInLimbo(inst: Table, inLimbo: boolean): void {
  ask(inst, inLimbo ? "AddTag" : "RemoveTag", "INLIMBO");
  ask(inst, "SetInLimbo", inLimbo);
  ask(inst, inLimbo ? "Hide" : "Show");
  inst.set("inlimbo", inLimbo);
  callIfDefined(inst.get("Physics"), "SetActive", !inLimbo);
  callIfDefined(inst.get("AnimState"), inLimbo ? "Pause" : "Resume");
  callIfDefined(inst.get("Light"), "Enable", !inLimbo);
  callMethod(inst, inLimbo ? "StopBrain" : "RestartBrain", "limbo");
  callIfDefined(inst.get("sg"), inLimbo ? "Stop" : "Start");
  callMethod(inst, "PushEvent", inLimbo ? "enterlimbo" : "exitlimbo");
}

export function addLifeMethods(script: Table, engine: Engine): void {
  addMethods(
    script,
    {
      IsValid: (inst) => ask(inst, "IsValid"),
      IsAsleep: (inst) => !truthy(ask(inst, "IsAwake")),
      IsInLimbo: (inst) => inst.get("inlimbo"),
      SpawnChild(inst, prefab) {
        const child =
          engine.callGlobal("SpawnPrefab", prefab) ??
          raise(`Could not spawn unknown child type ${toDisplayString(prefab)}`);
        callMethod(inst, "AddChild", child);
        return child;
      },
    },
    {
      Remove: (inst) => remove(engine, inst),
      Hide: (inst) => ask(inst, "Hide"),
      Show: (inst) => ask(inst, "Show"),
      RemoveFromScene: (inst) => setInLimbo(inst, true),
      ReturnToScene: (inst) => setInLimbo(inst, false),
      AddChild(inst, value) {
        const child = checkTable(value, 2);
        callIfDefined(child.get("parent"), "RemoveChild", child);
        child.set("parent", inst);
        ensureTable(inst, "children").set(child, true);
        ask(child, "SetParent", inst.get("entity"));
      },
      RemoveChild(inst, value) {
        const child = checkTable(value, 2);
        child.set("parent", undefined);
        asTable(inst.get("children"))?.set(child, undefined);
        ask(child, "SetParent", undefined);
      },
    },
  );
}
