import type { EngineModule } from "./engine.ts";

export const worldModules: EngineModule[] = [];
