import {
  call,
  checkNumber,
  checkString,
  index,
  LimitError,
  NONE,
  renewStep,
  Table,
  type Value,
} from "../../vm/index.ts";
import { type Engine, TICK_TIME } from "../engine.ts";
import { checkNative } from "../natives/class-registry.ts";
import { checkHash } from "../natives/hash.ts";
import { defineSingleton, NativeObject } from "../natives/native-class.ts";
import { checkPolygon, encloses } from "../world/ground/polygon.ts";
import { Entity } from "./entity.ts";
import { sceneOf } from "./scene.ts";
import { RegisteredTags, TagFilter } from "./tag-filter.ts";

/** A large generated world holds about 20,000. */
export const ENTITY_LIMIT = 200_000;
/** Far more than any mod registers, short of an endless loop. */
const MOST_PREFABS = 100_000;

export class TheSim extends NativeObject {
  timeScale = 1;
  /** The mods' folder names under `../mods/`. */
  modNames: string[] = [];
  prefabsRegistered = 0;
}

/** Builds a prefab through the scripts, and gives nothing if they have no such prefab. */
export function spawnPrefab(engine: Engine, name: string, skin?: Value, skinId?: Value): Entity | undefined {
  const outer = sceneOf(engine).spawning;
  sceneOf(engine).spawning = name;
  let guid: Value;
  try {
    guid = engine.callGlobal("SpawnPrefabFromSim", name);
  } finally {
    sceneOf(engine).spawning = outer;
  }
  if (typeof guid !== "number") return undefined;
  const entity = sceneOf(engine).entities.get(guid);
  if (entity !== undefined && typeof skin === "string") applySkin(entity, skin, skinId);
  return entity;
}

function applySkin(entity: Entity, skin: string, skinId: Value): void {
  const { engine, script } = entity;
  script?.set("skinname", skin);
  script?.set("skin_id", skinId);
  const definition = engine.global("Prefabs", skin);
  const initialise = definition === undefined ? undefined : index(definition, "init_fn");
  if (initialise !== undefined) call(initialise, script);
}

function findEntities(engine: Engine, x: Value, y: Value, z: Value, range: Value, filter: TagFilter): Table {
  const centreX = checkNumber(x, 2);
  const centreY = checkNumber(y, 3);
  const centreZ = checkNumber(z, 4);
  const radius = checkNumber(range, 5);
  const found: { entity: Entity; distance: number }[] = [];
  for (const { entity, worldX, worldY, worldZ } of sceneOf(engine).space.near(centreX, centreZ, radius)) {
    if (!filter.accepts(entity)) continue;
    const distance = (worldX - centreX) ** 2 + (worldY - centreY) ** 2 + (worldZ - centreZ) ** 2;
    if (distance <= radius * radius) found.push({ entity, distance });
  }
  if (found.length > 1) found.sort((a, b) => a.distance - b.distance || a.entity.guid - b.entity.guid);
  const scripts = new Table(found.length);
  for (const { entity } of found) {
    const { script } = entity;
    if (script !== undefined) scripts.push(script);
  }
  return scripts;
}

function search(
  self: TheSim,
  x: Value,
  y: Value,
  z: Value,
  range: Value,
  must: Value,
  cant: Value,
  oneOf: Value,
): Table {
  return findEntities(self.engine, x, y, z, range, new TagFilter(must, cant, oneOf, 6));
}

export const theSimClass = defineSingleton("TheSim", TheSim, {
  GetTick: (self) => self.engine.tick,
  GetStep: (self) => self.engine.tick,
  GetStaticTick: (self) => self.engine.staticTick,
  GetTickTime: () => TICK_TIME,
  GetRealTime: (self) => self.engine.staticTick * TICK_TIME * 1000,
  GetTimeScale: (self) => self.timeScale,
  SetTimeScale(self, scale) {
    self.timeScale = checkNumber(scale, 2);
    return NONE;
  },
  CreateEntity({ engine }) {
    if (sceneOf(engine).entities.size >= ENTITY_LIMIT)
      throw new LimitError("memory", `stopped at the limit of ${ENTITY_LIMIT} entities`);
    return new Entity(sceneOf(engine)).handle;
  },
  RegisterPrefab(self) {
    // A large mod is slow to look up the assets of all its prefabs, which is no endless loop.
    if (++self.prefabsRegistered <= MOST_PREFABS) renewStep();
    return NONE;
  },
  SpawnPrefab: (self, name, skin, skinId) => spawnPrefab(self.engine, checkString(name, 2), skin, skinId)?.guid ?? -1,
  ReskinEntity(self, guid, _oldSkin, skin, skinId) {
    const entity = sceneOf(self.engine).entities.get(checkNumber(guid, 2));
    if (entity === undefined) return NONE;
    if (typeof skin === "string") applySkin(entity, skin, skinId);
    else for (const field of ["skinname", "skin_id"]) entity.script?.set(field, undefined);
    return NONE;
  },
  GetNumberOfEntities: (self) => sceneOf(self.engine).entities.size,
  FindEntities: search,
  CountEntities: (self, x, y, z, range, must, cant, oneOf) => search(self, x, y, z, range, must, cant, oneOf).length(),
  RegisterFindTags(self, must, cant, oneOf) {
    const registered = new RegisteredTags(self.engine, "FindTags");
    registered.filter = new TagFilter(must, cant, oneOf, 2);
    return registered.handle;
  },
  FindEntities_Registered: (self, x, y, z, range, tags) =>
    findEntities(self.engine, x, y, z, range, checkNative<RegisteredTags>(tags, 6, "FindTags").filter),
  FindFirstEntityWithTag(self, tag) {
    const hash = checkHash(tag, 2);
    for (const entity of sceneOf(self.engine).entities.values()) if (entity.tags.has(hash)) return entity.script;
    return undefined;
  },
  WorldPointInPoly: (_self, x, z, polygon) => encloses(checkPolygon(polygon, 4), checkNumber(x, 2), checkNumber(z, 3)),
  ApplyWordFilter: (_self, text) => checkString(text, 2),
  ApplyLocalWordFilter: (_self, text) => checkString(text, 2),
  GetModDirectoryNames: (self) => Table.list(self.modNames),
  LuaPrint(self, ...parts) {
    self.engine.host.onLog(parts.map((part, i) => checkString(part, i + 2)).join("\t"));
    return NONE;
  },
});
