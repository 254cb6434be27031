import { describe, expect, it } from "vitest";
import type { SimOptions } from "../../../src/sim/context.ts";
import { Sim } from "../../../src/sim/sim.ts";
import { Coroutine, LuaFunction, native, stackFrames, Table } from "../../../src/vm/index.ts";
import { fullRun } from "../../support/inputs.ts";
import { BUILDS, eachAtHand, gameOf } from "../../support/sim.ts";

function contentsOf(object: object): [unknown, unknown][] {
  if (object instanceof Table)
    return object.isDormant ? [["dormant", true]] : [["metatable", object.meta], ...object.entries()];
  if (object instanceof LuaFunction) {
    const { p, upvals, environment } = object;
    return Object.entries({ file: p?.chunk.name, line: p?.outline().lineDefined, environment, ...upvals });
  }
  if (object instanceof Coroutine) return [["status", object.status]];
  if (object instanceof Map || object instanceof Set) return [...object.entries()];
  if (ArrayBuffer.isView(object)) return [["bytes", Buffer.from(object.buffer).toString("latin1")]];
  return Object.entries(object).filter(([name, value]) => name !== "guard" && typeof value !== "function");
}

/** The path to the first place where two webs of objects differ, in a value or in what is the same object. */
function firstDifference(one: object, other: object): string | undefined {
  const twins = new Map([[one, { twin: other, path: "" }]]);
  const taken = new Set([other]);
  const matches = (a: unknown, b: unknown, path: string): boolean => {
    if (Object.is(a, b) || (typeof a === "function" && typeof b === "function")) return true;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
    if (twins.has(a) || taken.has(b)) return twins.get(a)?.twin === b;
    twins.set(a, { twin: b, path });
    taken.add(b);
    return a.constructor === b.constructor;
  };
  for (const [object, { twin, path }] of twins) {
    const [ours, theirs] = [contentsOf(object), contentsOf(twin)];
    if (ours.length !== theirs.length) return path;
    for (const [at, [key, value]] of ours.entries()) {
      const inner = `${path.slice(-200)}.${typeof key === "object" ? at : String(key)}`;
      if (!matches(key, theirs[at][0], inner) || !matches(value, theirs[at][1], inner)) return inner;
    }
  }
  return undefined;
}

function boot(options: SimOptions) {
  const log: string[] = [];
  let ranPrelude = false;
  const sim = new Sim({
    ...options,
    onLog: (line) => log.push(line),
    beforeLoad({ lua: { globals } }) {
      const load = globals.get("kleiloadlua") as LuaFunction;
      const watched = native((path, ...rest) => {
        if (path === "scripts/recipes.lua") ranPrelude = stackFrames().some(({ name }) => name === "require");
        return load.code(path, ...rest);
      });
      globals.set("kleiloadlua", watched);
    },
  }).boot();
  return { ranPrelude, world: { engine: sim.engine, log } };
}

describe("the prelude of main.lua", () => {
  eachAtHand(it)(fullRun ? BUILDS : BUILDS.slice(0, 1))(
    "leaves a world the same whether it runs or is copied, on build %s",
    (build) => {
      const options: SimOptions = { game: gameOf(build), role: build === BUILDS[0] ? "host" : "dedicated" };
      const [first, , third] = [options, { ...options, seed: 7 }, options].map(boot);
      expect([first.ranPrelude, third.ranPrelude]).toEqual([true, false]);
      expect(firstDifference(first.world, third.world)).toBeUndefined();

      third.world.engine.lua.call(third.world.engine.lua.load("AllRecipes.axe.ingredients[1].amount = 9", "=edit"));
      expect(firstDifference(first.world, third.world)).toMatch(/\.amount$/);
    },
  );

  eachAtHand(it)(BUILDS.slice(0, 1))("follows a world's language, on build %s", (build) => {
    const languages = ["en", "en", "en", "de"].map((language) => {
      const sim = new Sim({ game: gameOf(build), language }).boot();
      return sim.run("return LOC.GetLocaleCode()")[0];
    });
    expect(languages).toEqual(["en", "en", "en", "de"]);
  });
});
