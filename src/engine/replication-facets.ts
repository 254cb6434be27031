import type { Entity } from "./entity.ts";
import { hashOf } from "./hash.ts";

/** Compared item by item with what was last sent. */
export type FacetState = readonly unknown[];

/** The entities that one client has, by the GUID that they have on the server. */
type Entities = ReadonlyMap<number, Entity>;

/** A part of an entity's native state that is sent whole whenever any of it changes. */
export interface Facet<State extends FacetState = FacetState> {
  /** On the server. Undefined if the entity has no such part. */
  read(entity: Entity, visible: Entities): State | undefined;
  /** On a client. */
  write(entity: Entity, state: State, entities: Entities): void;
  /** Whether a client that moves ahead of the server decides this for its own player. */
  predicted?: boolean;
}

export function sameState(a: FacetState, b: FacetState | undefined): boolean {
  if (a.length !== b?.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const idIn = (entity: Entity | undefined, visible: Entities): number =>
  entity && visible.has(entity.guid) ? entity.guid : -1;

/** The server's tags replace all of the client's, as in the game. */
const tags: Facet<string[]> = {
  read: (entity) => [...entity.tags.values()],
  write(entity, names) {
    const kept = new Set(names.map(hashOf));
    for (const hash of [...entity.tags.keys()]) if (!kept.has(hash)) entity.removeTag(hash);
    for (const name of names) entity.addTag(name);
  },
};

const scene: Facet<[parent: number, platform: number, inLimbo: boolean]> = {
  read: (entity, visible) => [idIn(entity.parent, visible), idIn(entity.platform, visible), entity.inLimbo],
  write(entity, [parent, platform, inLimbo], entities) {
    entity.setParent(entities.get(parent));
    entity.platform = entities.get(platform);
    entity.setInLimbo(inLimbo);
  },
};

const visibility: Facet<[visible: boolean]> = {
  read: (entity) => [entity.visible],
  write(entity, [visible]) {
    entity.visible = visible;
  },
};

export type Place = [x: number, y: number, z: number, rotation: number];

export const place: Facet<Place> = {
  predicted: true,
  read({ transform, parent }, visible) {
    if (transform === undefined) return undefined;
    if (idIn(parent, visible) >= 0) return [transform.x, transform.y, transform.z, transform.rotation];
    return [transform.worldX, transform.worldY, transform.worldZ, transform.worldRotation];
  },
  write({ transform }, [x, y, z, rotation]) {
    transform?.setRotation(rotation);
    transform?.setPosition(x, y, z);
  },
};

const scale: Facet<[x: number, y: number, z: number]> = {
  read: ({ transform }) => transform?.scale,
  write({ transform }, state) {
    if (transform) transform.scale = [...state];
  },
};

/** In the order in which they are applied. */
export const FACETS: readonly Facet[] = [tags, scene, visibility, scale, place];
