// The names that the game has, by scope: lists (`scripts`, `prefabs`), globals (`_G.TUNING`), modules, prefabs' fields.
// Each line of the file is a scope, its functions and its other values, parted by tabs. A space flanks every name.
// It is large and most runs ask little of it, so it is searched in place rather than parsed.
import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";

export type NameKind = "function" | "value";

export const GAME_NAMES_FILE: string = packagePath("lua", "game-names.txt");
export const GAME_NAMES_VERSION = 1;

const TAB = 9;
const NEWLINE = 10;

/** One line of the file. */
export class Scope {
  private readonly lists: Buffer;
  private readonly valuesAt: number;
  private readonly answers = new Map<string, NameKind | undefined>();

  constructor(lists: Buffer) {
    this.lists = lists;
    this.valuesAt = lists.indexOf(TAB);
  }

  kindOf(name: string): NameKind | undefined {
    if (!this.answers.has(name)) {
      const at = /^\S+$/.test(name) ? this.lists.indexOf(` ${name} `, 0, "latin1") : -1;
      this.answers.set(name, at < 0 ? undefined : at < this.valuesAt ? "function" : "value");
    }
    return this.answers.get(name);
  }

  names(): string[] {
    return this.lists.toString("latin1").match(/\S+/g) ?? [];
  }
}

let scopes: Map<string, Scope> | undefined;

export function gameScopes(): ReadonlyMap<string, Scope> {
  if (scopes !== undefined) return scopes;
  scopes = new Map();
  const text = readFileSync(GAME_NAMES_FILE);
  for (let start = text.indexOf(NEWLINE) + 1; start < text.length; ) {
    const [tab, end] = [text.indexOf(TAB, start), text.indexOf(NEWLINE, start)];
    scopes.set(text.toString("latin1", start, tab), new Scope(text.subarray(tab + 1, end)));
    start = end + 1;
  }
  return scopes;
}

/** What a name is in the game, if the game has it. */
export function gameKindOf(scope: string, name: string): NameKind | undefined {
  return gameScopes().get(scope)?.kindOf(name);
}

export function gameHas(scope: string, name: string): boolean {
  return gameKindOf(scope, name) !== undefined;
}

export function gameNamesIn(scope: string): string[] {
  return gameScopes().get(scope)?.names() ?? [];
}
