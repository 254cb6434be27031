import type { ClaimResult, ConformReport } from "../report.ts";

export function count(claims: ClaimResult[], test: (claim: ClaimResult) => unknown): number {
  return claims.filter(test).length;
}

/** Whether the check ran to its end and found the page wrong. */
export function contradictsPage({ documented, error, gap }: ClaimResult): boolean {
  return !documented && error === undefined && gap === undefined;
}

export function libraryOf({ library, build, mods }: ConformReport): string {
  const name = library === "builtin" ? "the built-in library" : `the game's scripts${build ? ` (build ${build})` : ""}`;
  return mods.length === 0 ? name : `${name} with ${mods.join(", ")}`;
}

export function verdictOf({ claims, mods }: ConformReport): string {
  const inconclusive = count(claims, ({ status }) => status === "inconclusive");
  const parts = [
    `${count(claims, ({ ok }) => ok)} as in the game`,
    `${count(claims, contradictsPage)} not as the page says`,
    mods.length > 0 && `${count(claims, (claim) => claim.changedByMods)} changed by ${mods.join(", ")}`,
    inconclusive > 0 && `${inconclusive} inconclusive`,
  ];
  return `${claims.length} ${claims.length === 1 ? "claim" : "claims"}: ${parts.filter(Boolean).join(", ")}.`;
}
