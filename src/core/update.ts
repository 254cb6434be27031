import type { Engine } from "../engine/engine.ts";
import { callMethod, checkNumber, Table, truthy, type Value } from "../vm/index.ts";
import { addGlobals, asTable, callIfDefined, ensureTable, entriesOf, isEmpty, procedure } from "./lua-objects.ts";
import { Scheduler, StaticScheduler } from "./scheduler.ts";

/** One kind of per-frame call: where the entities and their components are listed, and the method that is called. */
export interface UpdateList {
  entities: string;
  /** Entities wait here until the end of the frame's updates. */
  newcomers: string;
  components: string;
  method: string;
}

export const FRAME_UPDATES: UpdateList = {
  entities: "UpdatingEnts",
  newcomers: "NewUpdatingEnts",
  components: "updatecomponents",
  method: "OnUpdate",
};
export const WALL_UPDATES: UpdateList = {
  entities: "WallUpdatingEnts",
  newcomers: "NewWallUpdatingEnts",
  components: "wallupdatecomponents",
  method: "OnWallUpdate",
};

export function startUpdating(engine: Engine, list: UpdateList, inst: Table, component: Value): void {
  if (component === undefined || !truthy(callMethod(inst, "IsValid"))) return;
  const name = entriesOf(inst.get("components")).find(([, owned]) => owned === component)?.[0];
  ensureTable(inst, list.components).set(component, name ?? "component");
  const guid = inst.get("GUID");
  if (ensureTable(engine.lua.globals, list.entities).get(guid) === undefined)
    ensureTable(engine.lua.globals, list.newcomers).set(guid, inst);
}

/** Without a component, stops all of the entity's. */
export function stopUpdating(engine: Engine, list: UpdateList, inst: Table, component?: Value): void {
  const components = asTable(inst.get(list.components));
  if (components === undefined) return;
  if (component !== undefined) components.set(component, undefined);
  if (component !== undefined && !isEmpty(components)) return;
  inst.set(list.components, undefined);
  for (const name of [list.entities, list.newcomers])
    ensureTable(engine.lua.globals, name).set(inst.get("GUID"), undefined);
}

function runUpdates(engine: Engine, list: UpdateList, dt: Value): void {
  for (const [, value] of entriesOf(engine.global(list.entities))) {
    const inst = value as Table;
    for (const [component] of entriesOf(inst.get(list.components))) {
      if (asTable(inst.get(list.components))?.get(component) === undefined) continue;
      // A component that failed once would fail on every frame.
      if (!engine.guard(() => callIfDefined(component, list.method, dt))) stopUpdating(engine, list, inst, component);
    }
  }
  const { globals } = engine.lua;
  for (const [guid, inst] of entriesOf(globals.get(list.newcomers))) {
    ensureTable(globals, list.entities).set(guid, inst);
    ensureTable(globals, list.newcomers).set(guid, undefined);
  }
}

/** Skips time for everything in the world, or for all but the players and what they carry. */
function longUpdate(engine: Engine, dt: number, ignorePlayers: boolean): void {
  for (const [, inst] of entriesOf(engine.global("Ents"))) {
    const item = asTable(asTable((inst as Table).get("components"))?.get("inventoryitem"));
    const owner = callIfDefined(item, "GetGrandOwner") ?? inst;
    if (ignorePlayers && truthy(callMethod(owner, "HasTag", "player"))) continue;
    if (truthy(callMethod(inst, "IsValid"))) engine.guard(() => callMethod(inst, "LongUpdate", dt));
  }
}

/** Defines what the engine calls on each tick. */
export function installUpdate(engine: Engine): void {
  for (const { entities, newcomers } of [FRAME_UPDATES, WALL_UPDATES]) {
    addGlobals(engine, { [entities]: new Table(), [newcomers]: new Table() });
  }
  addGlobals(engine, {
    Update: procedure((dt) => {
      engine.service(Scheduler).run();
      runUpdates(engine, FRAME_UPDATES, dt);
      for (const manager of ["SGManager", "BrainManager"]) {
        engine.guard(() => callIfDefined(engine.global(manager), "Update", engine.tick));
      }
    }),
    StaticUpdate: procedure(() => engine.service(StaticScheduler).run()),
    WallUpdate: procedure((dt) => runUpdates(engine, WALL_UPDATES, dt)),
    LongUpdate: procedure((dt, ignorePlayers) => longUpdate(engine, checkNumber(dt, 1), truthy(ignorePlayers))),
  });
}
