import type { Game, Mod } from "../files/index.ts";
import type { OptionValue, Settings } from "./report.ts";

export type Depth = "quick" | "normal" | "thorough";

export interface CheckOptions {
  mods: readonly Mod[];
  /** Without one, the built-in library. */
  game?: Game;
  depth?: Depth;
  /** Keeps to one kind of world. */
  world?: Settings["world"];
  /** Keeps to one role. */
  role?: Settings["role"];
  /** Options that keep this value in every world. */
  config?: Record<string, OptionValue>;
  modoverrides?: string;
  seed?: number;
  ignore?: readonly string[];
  /** Stages, or `stage:name`, to the exclusion of all others. */
  only?: readonly string[];
  /** The words that start a command for the same mods on the same library. */
  command?: readonly string[];
  onProgress?(text: string): void;
}

export interface Budget {
  /** Worlds booted for the values of options. */
  optionWorlds: number;
  /** Game time that each prefab is left running. */
  secondsToLinger: number;
  /** Game time that an item is worn, or a fight goes on. */
  secondsToWear: number;
  /** Hooked prefabs of the game that are used in every way. The rest are spawned, carried and removed. */
  hookedPrefabsUsed: number;
  /** The game's characters that get a client of their own. */
  gameCharacterClients: number;
}

export const BUDGETS: Record<Depth, Budget> = {
  quick: { optionWorlds: 0, secondsToLinger: 5, secondsToWear: 1, hookedPrefabsUsed: 0, gameCharacterClients: 0 },
  normal: { optionWorlds: 4, secondsToLinger: 30, secondsToWear: 2, hookedPrefabsUsed: 6, gameCharacterClients: 2 },
  thorough: {
    optionWorlds: 200,
    secondsToLinger: 120,
    secondsToWear: 15,
    hookedPrefabsUsed: Infinity,
    gameCharacterClients: Infinity,
  },
};

/** The game runs every world that has caves on dedicated servers, so a host is in a cave only on request. */
const USUAL_WORLDS: Omit<Settings, "config">[] = [
  { world: "forest", role: "dedicated" },
  { world: "cave", role: "dedicated" },
  { world: "forest", role: "host" },
];

/** The worlds to boot with the options as given, the most telling first. */
export function baseSettings({ world, role, depth, config = {} }: CheckOptions): Settings[] {
  const allowed = USUAL_WORLDS.filter(
    (each) => (world ?? each.world) === each.world && (role ?? each.role) === each.role,
  );
  const worlds = allowed.length > 0 ? allowed : [{ world: "cave", role: "host" } as const];
  return worlds.slice(0, depth === "quick" ? 1 : undefined).map((each) => ({ ...each, config }));
}
