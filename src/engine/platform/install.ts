import type { EngineModule } from "../natives/module.ts";
import { carryOnModule } from "./carry-on.ts";
import { helperGlobals } from "./helper-globals.ts";
import { modIo } from "./mod-io.ts";
import { ownershipMethods } from "./owned-skins.ts";
import { persistentStrings } from "./persistent-strings.ts";
import { saveStringMethods } from "./save-string.ts";
import { scriptFiles } from "./script-files.ts";
import { settings } from "./settings.ts";

export const platformModules: EngineModule[] = [
  { classes: [persistentStrings, saveStringMethods, settings, ownershipMethods] },
  carryOnModule,
  scriptFiles,
  modIo,
  helperGlobals,
];
