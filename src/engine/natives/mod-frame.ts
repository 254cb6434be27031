import { type FrameAtDepth, functionOrigin, innermostFrameFrom, LuaFunction, type Value } from "../../vm/index.ts";
import type { Engine } from "../engine.ts";
import { theSimClass } from "../entities/the-sim.ts";

/**
 * The innermost running line of a mod, kept to place a fault that only shows later. A whole stack for each of a world's
 * net variables would be most of its checkpoint.
 */
export function runningModFrame(engine: Engine): FrameAtDepth | undefined {
  if (engine.singleton(theSimClass).modNames.length === 0) return undefined;
  return innermostFrameFrom((source) => engine.files.modOf(source) !== undefined);
}

export interface ScriptLine {
  path: string;
  line: number;
}

/** Where a Lua function begins. */
export function firstLineOf(fn: Value): ScriptLine | undefined {
  const origin = fn instanceof LuaFunction ? functionOrigin(fn) : undefined;
  return origin && { path: origin.source.replace(/^@/, ""), line: origin.line };
}

export function constructorOf(engine: Engine, prefab: string): ScriptLine | undefined {
  return firstLineOf(engine.global("Prefabs", prefab, "fn"));
}

/** The line, if it is a mod's. */
export function ifInMod({ files }: Engine, place: ScriptLine | undefined): ScriptLine | undefined {
  return place && files.modOf(place.path) ? place : undefined;
}
