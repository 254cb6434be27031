import { clientFunctions } from "./client-functions.ts";
import { Clients } from "./clients.ts";
import { reloadFunctions } from "./reload.ts";
import type { SimExtension } from "./scenario-api.ts";

export const netExtension: SimExtension = {
  hostFunctions: ({ sim }) => ({ ...clientFunctions(sim), ...reloadFunctions(sim) }),
  tick: (sim) => sim.service(Clients).tick(),
};
