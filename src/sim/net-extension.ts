import type { SimExtension } from "./scenario-api.ts";

export const netExtension: SimExtension = {};
