import type { EngineModule } from "./engine.ts";

export const netModules: EngineModule[] = [];
