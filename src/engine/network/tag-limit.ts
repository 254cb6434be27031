import type { FrameAtDepth } from "../../vm/index.ts";
import type { Entity } from "../entities/entity.ts";
import { sceneOf } from "../entities/scene.ts";
import { runningModFrame } from "../natives/mod-frame.ts";
import type { EngineModule } from "../natives/module.ts";

/** The count goes over the network in six bits. */
const MAX_TAGS = 63;

/** The networked entities that have gone over the limit in this tick. */
class Suspects {
  readonly limits = new Set<TagLimit>();
}

/** Watches the tags of a networked entity on the server. */
export class TagLimit {
  readonly entity: Entity;
  /** Where a mod added one most directly. The tag that is one too many is often the game's, such as a state's. */
  addedAt: FrameAtDepth | undefined = undefined;
  reported = false;

  constructor(entity: Entity) {
    this.entity = entity;
  }

  onTagAdded(): void {
    const { tags, engine } = this.entity;
    // Reading the stack is slow, so it is left out for entities that are in no danger.
    if (this.reported || (tags.size <= MAX_TAGS / 2 && !sceneOf(engine).players.has(this.entity))) return;
    const addedAt = runningModFrame(engine);
    if (addedAt !== undefined && addedAt.depth <= (this.addedAt?.depth ?? Infinity)) this.addedAt = addedAt;
    if (tags.size > MAX_TAGS) engine.service(Suspects).limits.add(this);
  }

  /** An excess that is gone by the end of the tick is never sent, and does no harm. */
  judge(): void {
    const { tags, engine, prefab, valid } = this.entity;
    if (!valid || tags.size <= MAX_TAGS) return;
    this.reported = true;
    const excess = [...tags.values()].slice(MAX_TAGS, MAX_TAGS + 5).join(", ");
    const message = `${prefab} has ${tags.size} tags, and a networked entity holds ${MAX_TAGS} at most (beyond that: ${excess})`;
    const frames = this.addedAt ? [this.addedAt.frame] : [];
    engine.host.onProblem({ kind: "too-many-tags", severity: "error", message, frames });
  }
}

export const tagLimitModule: EngineModule = {
  afterUpdate(engine) {
    const { limits } = engine.service(Suspects);
    if (limits.size === 0) return;
    for (const limit of limits) limit.judge();
    limits.clear();
  },
};
