// The episodes that earlier searches of the same mods found useful.
import { digest, readCached, writeCached } from "../../disk-cache.ts";
import type { Mod } from "../../files/index.ts";
import type { Episode, Lead } from "../episode.ts";

export interface Memory {
  /** Each with the files in which it reached something new. */
  leads: { lead: Lead; files: string[] }[];
  /** Those that met an error. */
  failures: Episode[];
}

const MOST_LEADS = 2000;

function entryFor(mods: readonly Mod[]): string {
  return `episodes-2/${digest(mods.map(({ location }) => location).join("\n"))}`;
}

export function recall(mods: readonly Mod[]): Memory {
  const stored = readCached(entryFor(mods));
  return stored === undefined ? { leads: [], failures: [] } : JSON.parse(stored.toString());
}

export function remember(mods: readonly Mod[], { leads, failures }: Memory): void {
  writeCached(entryFor(mods), Buffer.from(JSON.stringify({ leads: leads.slice(0, MOST_LEADS), failures })));
}
