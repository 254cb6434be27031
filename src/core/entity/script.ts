import type { Engine } from "../../engine/engine.ts";
import { call, callMethod, index, native, Table, toDisplayString, truthy, type Value } from "../../vm/index.ts";
import { addGlobals, addMethods, asTable, newClass, procedure } from "../lua-objects.ts";
import { addBehaviourMethods, onSleepChange, UNDECIDED } from "./behaviour.ts";
import { addComponentMethods } from "./components.ts";
import { addEventMethods } from "./events.ts";
import { addGeometryMethods } from "./geometry.ts";
import { addLifeMethods } from "./life.ts";
import { addNameMethods } from "./names.ts";
import { addPersistenceMethods } from "./persistence.ts";
import { addTagMethods } from "./tags.ts";
import { addTaskMethods } from "./tasks.ts";

const METHOD_GROUPS = [
  addBehaviourMethods,
  addComponentMethods,
  addEventMethods,
  addGeometryMethods,
  addLifeMethods,
  addNameMethods,
  addPersistenceMethods,
  addTagMethods,
  addTaskMethods,
];

/** `inst.replica.health` is the replica only while the entity carries the tag `_health`. */
function replicaMetatable(): Table {
  return Table.record({
    __index: native((replicas, name) => {
      const replica = asTable((replicas as Table).get("_"))?.get(name);
      return replica && callMethod((replicas as Table).get("inst"), "ValidateReplicaComponent", name, replica);
    }),
  });
}

function entityScriptClass(engine: Engine): Table {
  const replicaLookUp = replicaMetatable();
  const script = newClass(engine, (inst, entity) => {
    const replica = Table.record({ _: new Table(), inst });
    replica.metatable = replicaLookUp;
    inst.set("entity", entity);
    inst.set("GUID", callMethod(entity, "GetGUID"));
    inst.set("components", new Table());
    inst.set("replica", replica);
    inst.set("spawntime", engine.time);
    inst.set("persists", true);
    inst.set("inlimbo", false);
    inst.set(UNDECIDED, true);
  });
  addMethods(script, {
    __tostring(inst) {
      const limbo = truthy(inst.get("inlimbo")) ? "(LIMBO)" : "";
      return `${toDisplayString(inst.get("GUID"))} - ${toDisplayString(inst.get("prefab") ?? "")}${limbo}`;
    },
  });
  for (const add of METHOD_GROUPS) add(script, engine);
  return script;
}

/** A contact is the point on each body, the normal and its age. */
function fromOtherSide(contact: number[]): number[] {
  const normal = contact.slice(6, 9).map((part) => -part);
  return [...contact.slice(3, 6), ...contact.slice(0, 3), ...normal, ...contact.slice(9)];
}

/** Defines `EntityScript`, `CreateEntity`, and what the engine calls about one entity. */
export function installEntities(engine: Engine): void {
  const entities = new Table();
  const about = (react: (inst: Table, ...args: Value[]) => void): Value =>
    procedure((guid, ...args) => {
      const inst = asTable(entities.get(guid));
      if (inst !== undefined) react(inst, ...args);
    });
  addGlobals(engine, {
    Ents: entities,
    EntityScript: entityScriptClass(engine),
    CreateEntity: native((name) => {
      const inst = engine.callGlobal("EntityScript", callMethod(engine.global("TheSim"), "CreateEntity")) as Table;
      inst.set("name", name);
      entities.set(inst.get("GUID"), inst);
      return inst;
    }),
    RemoveEntity: about((inst) => callMethod(inst, "Remove")),
    OnRemoveEntity: about((inst) => entities.set(inst.get("GUID"), undefined)),
    PushEntityEvent: about((inst, event, data) => callMethod(inst, "PushEvent", event, data)),
    OnEntitySleep: about((inst) => onSleepChange(inst, true)),
    OnEntityWake: about((inst) => onSleepChange(inst, false)),
    PhysicsCollisionCallbacks: new Table(),
    OnPhysicsCollision: procedure((first, second, ...contact) => {
      const tell = (guid: Value, other: Value, args: Value[]): void => {
        const callback = index(engine.global("PhysicsCollisionCallbacks"), guid);
        if (callback !== undefined) call(callback, entities.get(guid), entities.get(other), ...args);
      };
      tell(first, second, contact);
      tell(second, first, fromOtherSide(contact as number[]));
    }),
  });
}
