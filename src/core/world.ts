import type { Engine } from "../engine/engine.ts";
import { callMethod, index, type Table } from "../vm/index.ts";

const NATIVE_COMPONENTS = ["Transform", "Map", "Pathfinder", "GroundCreep", "SoundEmitter"];

/** Makes `TheWorld`, with its native parts and its `state`. The world's prefab adds the other components. */
export function createWorld(engine: Engine, kind: string): Table {
  const world = engine.callGlobal("CreateEntity") as Table;
  const entity = world.get("entity");
  engine.lua.globals.set("TheWorld", world);
  world.set("worldprefab", kind);
  world.set("ismastersim", engine.isServer);
  world.set("ismastershard", engine.isServer);
  world.set("persists", false);
  for (const tag of ["NOCLICK", "CLASSIFIED", kind]) callMethod(world, "AddTag", tag);
  callMethod(entity, "SetCanSleep", false);
  for (const name of NATIVE_COMPONENTS) callMethod(entity, `Add${name}`);
  world.set("state", index(callMethod(world, "AddComponent", "worldstate"), "data"));
  // Mods hook both kinds of world under this one name.
  callMethod(world, "SetPrefabName", "world");
  return world;
}
