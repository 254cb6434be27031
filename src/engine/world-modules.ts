import type { EngineModule } from "./engine.ts";
import { animationModule } from "./world/anim-state.ts";
import { creepSourceClass, groundCreepClass } from "./world/ground-creep.ts";
import { lightModule } from "./world/light-watcher.ts";
import { mapClass } from "./world/map.ts";
import { pathfinderClass } from "./world/pathfinder.ts";
import { physicsModule } from "./world/physics.ts";
import { tileGroupsClass } from "./world/tile-groups.ts";

const groundModule: EngineModule = {
  classes: [tileGroupsClass, mapClass, pathfinderClass, groundCreepClass, creepSourceClass],
};

/** In the order of a tick: light is measured where bodies have come to. */
export const worldModules: EngineModule[] = [groundModule, animationModule, physicsModule, lightModule];
