import type { WorldKind } from "../engine/library.ts";
import { InputError, readable } from "../files/index.ts";
import { LuaState, type Table } from "../vm/index.ts";
import { claimModule, offerClaimModules, systemNames } from "./claim-modules.ts";

/** A kind of world that checks run in. */
export interface StagePlan {
  name: string;
  world: WorldKind;
  /** Whose Lua state the checks run in. */
  role: "dedicated" | "host" | "client";
}

export interface Claim {
  id: string;
  system: string;
  /** What the reference page says. */
  says: string;
  /** What the game does, where that is something else. */
  instead?: string;
  /** One check runs in each. */
  stages: StagePlan[];
}

function stagePlans(lua: LuaState): StagePlan[] {
  return claimModule(lua, "support/stages")
    .entries()
    .map(
      ([name, plan]) => ({ name, world: (plan as Table).get("world"), role: (plan as Table).get("role") }) as StagePlan,
    );
}

function claimsOf(lua: LuaState, system: string, plans: StagePlan[]): Claim[] {
  return (claimModule(lua, system).toArray() as Table[]).map((claim) => ({
    id: claim.get("id") as string,
    system,
    says: readable(claim.get("says") as string),
    instead: claim.get("instead") === undefined ? undefined : readable(claim.get("instead") as string),
    stages: plans.filter(({ name }) => (claim.get("checks") as Table).get(name) !== undefined),
  }));
}

function isNamedBy(filter: string, { id, system }: Claim): boolean {
  return filter === system || filter.replace(/-(\d)$/, "-0$1") === id;
}

function unknownFilter(filter: string, claims: Claim[]): InputError {
  const system = filter.replace(/-\d+$/, "");
  const own = claims.filter((claim) => claim.system === system);
  if (own.length > 0) return new InputError(`There is no claim ${filter}: they end at ${own.at(-1)?.id}.`);
  return new InputError(`There is no documented system named ${system}. They are: ${systemNames().join(", ")}.`);
}

/** The claims that the filters name, by system or by id. Without filters, all of them. */
export function readClaims(filters: readonly string[] = []): Claim[] {
  // Declaring claims takes no world: only their checks do.
  const lua = new LuaState();
  const claims = lua.run(() => {
    offerClaimModules(lua);
    const plans = stagePlans(lua);
    return systemNames().flatMap((system) => claimsOf(lua, system, plans));
  });
  for (const filter of filters)
    if (!claims.some((claim) => isNamedBy(filter, claim))) throw unknownFilter(filter, claims);
  return claims.filter((claim) => filters.length === 0 || filters.some((filter) => isNamedBy(filter, claim)));
}
