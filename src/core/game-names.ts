import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";

/** The names in one of the game's tables or lists, separated by spaces. */
export interface Scope {
  functions?: string;
  values?: string;
}

export interface GameNames {
  version: 1;
  /** The builds whose names are listed. */
  builds: string[];
  /** Lists (`scripts`, `prefabs`, `assets`), globals (`_G`, `_G.TUNING`), modules and prefabs' fields. */
  scopes: Record<string, Scope>;
}

export type NameKind = "function" | "value";

export const GAME_NAMES_FILE: string = packagePath("lua", "game-names.json");

let cachedScopes: Record<string, Scope> | undefined;
const cachedKinds = new Map<string, Map<string, NameKind>>();

export function gameScopes(): Record<string, Scope> {
  cachedScopes ??= (JSON.parse(readFileSync(GAME_NAMES_FILE, "latin1")) as GameNames).scopes;
  return cachedScopes;
}

/** What the game has in a scope. */
export function gameNamesIn(scope: string): ReadonlyMap<string, NameKind> {
  let kinds = cachedKinds.get(scope);
  if (kinds === undefined) {
    kinds = new Map();
    const { functions, values } = gameScopes()[scope] ?? {};
    for (const name of values?.split(" ") ?? []) kinds.set(name, "value");
    for (const name of functions?.split(" ") ?? []) kinds.set(name, "function");
    cachedKinds.set(scope, kinds);
  }
  return kinds;
}
