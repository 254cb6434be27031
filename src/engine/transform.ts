import { checkNumber, NONE, type Results } from "../vm/index.ts";
import type { Entity } from "./entity.ts";
import { Component, defineComponent, type Method } from "./native-class.ts";

const { fround } = Math;
const RADIANS_PER_DEGREE = Math.PI / 180;

export type Point = [x: number, y: number, z: number];

/** Position, rotation and scale, as float32. `x`, `y`, `z` and `rotation` are relative to the parent. */
export class Transform extends Component {
  x = 0;
  y = 0;
  z = 0;
  worldX = 0;
  worldY = 0;
  worldZ = 0;
  /** Degrees. 0 faces +x, and 90 faces -z. */
  rotation = 0;
  scale: Point = [1, 1, 1];
  /** How many directions the entity is drawn in: 1, 2, 4, 6 or 8. */
  faces = 1;
  /** The place in the spatial index. */
  cell = -1;
  slot = 0;

  constructor(entity: Entity, className: string) {
    super(entity, className);
    entity.transform = this;
    this.refresh();
  }

  get worldRotation(): number {
    return this.rotation + (this.entity.parent?.transform?.worldRotation ?? 0);
  }

  setPosition(x: number, y: number, z: number): void {
    this.x = fround(x);
    this.y = fround(y);
    this.z = fround(z);
    this.refresh();
  }

  setRotation(degrees: number): void {
    const turned = degrees % 360;
    this.rotation = fround(turned > 180 ? turned - 360 : turned < -180 ? turned + 360 : turned);
    this.refreshChildren();
  }

  localToWorld(x: number, y: number, z: number): Point {
    const angle = this.worldRotation * RADIANS_PER_DEGREE;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const forward = x * this.scale[0];
    const sideways = z * this.scale[2];
    return [
      fround(this.worldX + forward * cos + sideways * sin),
      fround(this.worldY + y * this.scale[1]),
      fround(this.worldZ - forward * sin + sideways * cos),
    ];
  }

  worldToLocal(x: number, y: number, z: number): Point {
    const angle = this.worldRotation * RADIANS_PER_DEGREE;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const dx = x - this.worldX;
    const dz = z - this.worldZ;
    return [
      fround((dx * cos - dz * sin) / (this.scale[0] || 1)),
      fround((y - this.worldY) / (this.scale[1] || 1)),
      fround((dx * sin + dz * cos) / (this.scale[2] || 1)),
    ];
  }

  /** Works out the world position again, after this entity or an ancestor moved. */
  refresh(): void {
    const { entity } = this;
    const parent = entity.parent?.transform;
    if (parent === undefined) {
      this.worldX = this.x;
      this.worldY = this.y;
      this.worldZ = this.z;
    } else if (this.x === 0 && this.y === 0 && this.z === 0) {
      this.worldX = parent.worldX;
      this.worldY = parent.worldY;
      this.worldZ = parent.worldZ;
    } else {
      [this.worldX, this.worldY, this.worldZ] = parent.localToWorld(this.x, this.y, this.z);
    }
    if (!entity.valid) return;
    this.engine.space.place(this);
    if (entity.parent === undefined) this.engine.sleep.review(entity);
    for (const listener of entity.moveListeners) listener.onMove();
    this.refreshChildren();
  }

  refreshChildren(): void {
    for (const child of this.entity.children) child.transform?.refresh();
  }

  override onRemove(): void {
    this.engine.space.remove(this);
  }
}

function setFaces(faces: number): Method<Transform> {
  return (self: Transform): Results => {
    self.faces = faces;
    return NONE;
  };
}

export const transformClass = defineComponent("Transform", Transform, {
  GetWorldPosition: (self) => (self.stale && self.entity.destroyed ? NONE : [self.worldX, self.worldY, self.worldZ]),
  GetLocalPosition: (self) => [self.x, self.y, self.z],
  GetRotation: (self) => self.rotation,
  GetScale: (self) => [...self.scale],
  SetPosition(self, x, y, z) {
    self.setPosition(checkNumber(x, 2), checkNumber(y, 3), checkNumber(z, 4));
    return NONE;
  },
  OffsetPosition(self, x, y, z) {
    self.setPosition(self.x + checkNumber(x, 2), self.y + checkNumber(y, 3), self.z + checkNumber(z, 4));
    return NONE;
  },
  SetRotation(self, degrees) {
    self.setRotation(checkNumber(degrees, 2));
    return NONE;
  },
  SetScale(self, x, y, z) {
    self.scale = [fround(checkNumber(x, 2)), fround(checkNumber(y, 3)), fround(checkNumber(z, 4))];
    self.refreshChildren();
    return NONE;
  },
  SetFromProxy(self, guid) {
    const proxy = self.engine.entities.get(checkNumber(guid, 2))?.transform;
    if (proxy === undefined) return NONE;
    self.scale = [...proxy.scale];
    self.setRotation(proxy.rotation);
    self.setPosition(proxy.worldX, proxy.worldY, proxy.worldZ);
    return NONE;
  },
  SetNoFaced: setFaces(1),
  SetTwoFaced: setFaces(2),
  SetFourFaced: setFaces(4),
  SetSixFaced: setFaces(6),
  SetEightFaced: setFaces(8),
});
