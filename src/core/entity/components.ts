import type { Engine } from "../../engine/engine.ts";
import { call, callMethod, checkString, checkTable, index, raise, Table, toBytes, type Value } from "../../vm/index.ts";
import { addMethods, asTable, callIfDefined, ensureTable, entriesOf } from "../lua-objects.ts";
import { FRAME_UPDATES, startUpdating, stopUpdating, WALL_UPDATES } from "../update.ts";
import { stopWatchingWorldState, watchWorldState } from "./events.ts";

export function componentOf(inst: Table, name: Value): Table | undefined {
  return asTable(asTable(inst.get("components"))?.get(name));
}

/** Calls a method on each of the entity's components that has it. */
export function tellComponents(inst: Table, method: string, ...args: Value[]): void {
  for (const [, component] of entriesOf(inst.get("components"))) callIfDefined(component, method, ...args);
}

function componentClass(engine: Engine, name: string): Table {
  const loaded = engine.callGlobal("require", `components/${name}`);
  if (!(loaded instanceof Table)) raise(toBytes(`could not load component ${name}: its file must return the class`));
  if (loaded.get("WatchWorldState") !== undefined) return loaded;
  const owner = (component: Table): Table => checkTable(index(component, "inst"), 1);
  addMethods(
    loaded,
    {},
    {
      WatchWorldState: (self, variable, fn) => watchWorldState(engine, owner(self), variable, fn, self),
      StopWatchingWorldState: (self, variable, fn) => stopWatchingWorldState(engine, owner(self), variable, fn, self),
    },
  );
  return loaded;
}

function addComponent(engine: Engine, inst: Table, name: string): Value {
  const existing = componentOf(inst, name);
  if (existing !== undefined) engine.callGlobal("print", `component ${name} already exists on entity`, inst);
  const type = componentClass(engine, name);
  callMethod(inst, "ReplicateComponent", name);
  const component = call(type, inst);
  ensureTable(inst, "components").set(name, component);
  const hooks = callMethod(engine.global("ModManager"), "GetPostInitFns", "ComponentPostInit", name) as Table;
  for (const hook of hooks.toArray()) call(hook, component, inst);
  return component;
}

export function addComponentMethods(script: Table, engine: Engine): void {
  addMethods(
    script,
    { AddComponent: (inst, name) => addComponent(engine, inst, checkString(name, 2)) },
    {
      RemoveComponent(inst, name) {
        const component = componentOf(inst, name);
        if (component === undefined) return;
        callMethod(inst, "StopUpdatingComponent", component);
        callMethod(inst, "StopWallUpdatingComponent", component);
        ensureTable(inst, "components").set(name, undefined);
        callIfDefined(component, "OnRemoveFromEntity");
        callMethod(inst, "UnreplicateComponent", name);
      },
      StartUpdatingComponent: (inst, component) => startUpdating(engine, FRAME_UPDATES, inst, component),
      StopUpdatingComponent: (inst, component) => stopUpdating(engine, FRAME_UPDATES, inst, component ?? false),
      StartWallUpdatingComponent: (inst, component) => startUpdating(engine, WALL_UPDATES, inst, component),
      StopWallUpdatingComponent: (inst, component) => stopUpdating(engine, WALL_UPDATES, inst, component ?? false),
      OnBuilt(inst, builder) {
        tellComponents(inst, "OnBuilt", builder);
        callOwn(inst, "OnBuiltFn", builder);
      },
      LongUpdate(inst, dt) {
        callOwn(inst, "OnLongUpdate", dt);
        tellComponents(inst, "LongUpdate", dt);
      },
    },
  );
}

/** Calls a function that a prefab may have stored on its entity, such as `OnSave`. */
export function callOwn(inst: Table, field: string, ...args: Value[]): Value {
  const own = inst.get(field);
  return own ? call(own, inst, ...args) : undefined;
}
