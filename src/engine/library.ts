import type { Mod } from "../files/index.ts";
import type { LuaError, StackFrame, Value } from "../vm/index.ts";

export type WorldKind = "forest" | "cave";
export type OptionValue = string | number | boolean;

export interface Gap {
  name: string;
  message: string;
}

/** A mod to load, with the options that differ from its defaults. Strings are bytes. */
export interface ModSetup {
  mod: Mod;
  options: Record<string, Value>;
}

export interface BootOptions {
  world: WorldKind;
  mods: ModSetup[];
  /** Loads every prefab file at once, as the game does, instead of each on first need. */
  allPrefabs: boolean;
}

/**
 * The Lua above the engine: the built-in library or the game's own scripts. One object serves one Lua state.
 * Its methods are called with that state current, and may throw a LuaError.
 * Everything else goes through the globals that the game's engine calls: `Update`, `OnEntityWake`, `Ents` and so on.
 */
export interface Library {
  readonly name: "builtin" | "game";
  /** Loads the scripts and runs each mod's modmain. */
  load(): void;
  /** Registers the prefabs and starts a new world, or the saved one if `engine.storage` holds one. */
  startWorld(): void;
  /** Whether an error that Lua code has just caught is a fault all the same, as when the mod loader only prints it. */
  swallows?(error: LuaError, catcher: StackFrame | undefined): boolean;
  /** The gap behind an error, if it only arose because this library lacks something that the game has. */
  explain?(error: LuaError): Gap | undefined;
}
