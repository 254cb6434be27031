import type { Role } from "../engine/engine.ts";
import type { ModSetup } from "../engine/library.ts";
import { truthy } from "../vm/index.ts";
import { readModInfo } from "./mod-options.ts";

/** The mods that the game would load in a role, going by each one's modinfo. */
export function modsFor(role: Role, setups: readonly ModSetup[]): ModSetup[] {
  return setups.filter(({ mod }) => {
    if (role === "host") return true;
    const info = readModInfo(mod);
    const clientOnly = truthy(info?.get("client_only_mod"));
    return role === "dedicated" ? !clientOnly : clientOnly || truthy(info?.get("all_clients_require_mod"));
  });
}
