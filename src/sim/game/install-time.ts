import type { Engine } from "../../engine/engine.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import { EPOCH } from "../epoch.ts";

/**
 * A new profile takes the time as its `install_id`, just before the strings load. It gets the same under every seed,
 * so that worlds with different seeds share the prelude of main.lua.
 */
export function fixInstallTime(engine: Engine): void {
  const { seen } = engine.service(ScriptFiles);
  const { date } = engine.lua;
  const isMakingProfile = (): boolean => !seen.has("scripts/strings.lua") && seen.has("scripts/playerprofile.lua");
  engine.lua.date = (): number => (isMakingProfile() ? EPOCH : date());
}
