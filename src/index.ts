import type { World, WorldOptions } from "./api/types.ts";
import { LiveWorld } from "./api/world.ts";

export { InconclusiveError, LuaError } from "./api/errors.ts";
export type * from "./api/types.ts";

/** Boots a world with the given mods. Everything that it does is synchronous. */
export function createWorld(options: WorldOptions = {}): World {
  return new LiveWorld(options);
}
