import { readFileSync } from "node:fs";
import type { Folder, Game } from "../files/index.ts";
import { packagePath } from "../package-root.ts";
import { cachedFor } from "../sim/game/game-cache.ts";
import { Sim } from "../sim/sim.ts";
import type { Table } from "../vm/index.ts";
import { withoutComments } from "./mod-source.ts";

/** For a module such as "components/health", "stategraphs/SGpig" or "brains/pigbrain": prefabs that use it. */
export type Carriers = Record<string, string[]>;

const CANDIDATES = 4;
/** Everyday things, which need nothing set up around them. */
const PREFERRED = `pigman spider beefalo rabbit evergreen berrybush firepit cookpot treasurechest meat axe armorwood
  tentacle torch`.split(/\s+/);
const NOT_SPAWNED = /^(world|forest|cave|shard)(_network)?$|^(lavaarena|quagmire)|_(classified|placer)$/;
const USE = /AddComponent\("(\w+)"\)|SetStateGraph\("(\w+)"\)|require\s*\(?\s*"(brains\/\w+)"/g;

/** Whether the game makes this prefab by itself, once, or only in modes that need Klei's servers. */
export function isNeverSpawned(prefab: string): boolean {
  return NOT_SPAWNED.test(prefab);
}

function addCarrier(carriers: Carriers, module: string, prefab: string): void {
  carriers[module] = [...new Set([...(carriers[module] ?? []), prefab])].slice(0, CANDIDATES);
}

function findCarriers(scripts: Folder): Carriers {
  const files = [...(scripts.folder("prefabs")?.files() ?? [])].flatMap(([path, file]) => {
    const code = withoutComments(Buffer.from(file.read()).toString("latin1"));
    const names = [...code.matchAll(/\bPrefab\(\s*"(\w+)"\s*,/g)].map((match) => match[1]);
    const name = names.find((each) => `${each}.lua` === path) ?? names[0];
    if (name === undefined || isNeverSpawned(name)) return [];
    // A short file with one prefab is the likeliest to give that prefab what it mentions.
    const cost = PREFERRED.includes(name) ? 0 : code.length * names.length * (/persists = false/.test(code) ? 10 : 1);
    return [{ name, code, cost }];
  });
  const carriers: Carriers = {};
  for (const { name, code } of files.sort((a, b) => a.cost - b.cost)) {
    for (const [, component, graph, brain] of code.matchAll(USE)) {
      const module = brain ?? (graph ? `stategraphs/${graph}` : `components/${component}`);
      addCarrier(carriers, module, name);
    }
  }
  return carriers;
}

let ofBuiltin: Carriers | undefined;

/** The built-in library has few enough prefabs to spawn them all. */
function builtinCarriers(): Carriers {
  const source = readFileSync(packagePath("lua", "check", "carriers.lua"));
  const [pairs] = new Sim({ allPrefabs: true, keepGoing: true }).boot().run(source, "check/carriers.lua");
  const carriers: Carriers = {};
  for (const pair of (pairs as Table).toArray()) {
    const [module, name] = (pair as Table).toArray().map(String);
    if (!isNeverSpawned(name)) addCarrier(carriers, module, name);
  }
  return carriers;
}

/** The game's are found by reading its prefab files, so each is only a candidate. */
export function carriersIn(game: Game | undefined): Carriers {
  if (game !== undefined) return cachedFor(game, "carriers", () => findCarriers(game.scripts));
  ofBuiltin ??= builtinCarriers();
  return ofBuiltin;
}
