import { hashOf } from "../engine/hash.ts";
import { AnimationCatalog } from "../engine/world/animation-catalog.ts";
import { checkNumber, checkString, NONE } from "../vm/index.ts";
import type { SimExtension } from "./scenario-api.ts";

/** What `lua/sim/world.lua` asks of the engine. */
export const worldExtension: SimExtension = {
  hostFunctions: ({ engine }) => ({
    state_animation(bank, name, frames) {
      const catalog = engine.service(AnimationCatalog);
      catalog.state(hashOf(checkString(bank, 1)), hashOf(checkString(name, 2)), checkNumber(frames, 3));
      return NONE;
    },
  }),
};
