// What the moves ask about prefabs.
import type { Side } from "../../sim/side.ts";
import { type Random, Table, type Value } from "../../vm/index.ts";
import type { FunctionId } from "../episode.ts";
import type { ModSources } from "../source/mod-sources.ts";
import { LibraryIndex } from "./library-index.ts";
import { entriesOf, fieldOf, namedEntriesOf, stringsOf } from "./raw.ts";
import type { Venue } from "./venue.ts";

const NAMED_PARTNERS = 6;
const OWN_PARTNERS = 4;
const spawnsBySources = new WeakMap<ModSources, Map<string, boolean[]>>();

/** The prefabs that the mods add or replace, each with its constructor. */
export function prefabsOfMods({ engine }: Side, sources: ModSources): Map<string, Value> {
  const listed = entriesOf(engine.global("ModManager", "mods")).flatMap(([, mod]) =>
    namedEntriesOf(fieldOf(mod, "Prefabs")),
  );
  const registered = namedEntriesOf(engine.global("Prefabs")).filter(([, prefab]) =>
    sources.idOf(fieldOf(prefab, "fn")),
  );
  const real = [...listed, ...registered].filter(([, prefab]) => fieldOf(prefab, "fn") && !fieldOf(prefab, "is_skin"));
  return new Map(real.map(([name, prefab]) => [name, fieldOf(prefab, "fn")]));
}

export function charactersOn({ engine }: Side): { own: string[]; all: string[] } {
  const [own, others] = ["MODCHARACTERLIST", "DST_CHARACTERLIST"].map((list) => stringsOf(engine.global(list)));
  return { own, all: [...own, ...others] };
}

export function isModsPrefab({ sim: { engine }, context }: Venue, name: string): boolean {
  const isListed = entriesOf(engine.global("ModManager", "mods")).some(
    ([, mod]) => fieldOf(mod, "Prefabs", name) instanceof Table,
  );
  return isListed || context.sources.idOf(fieldOf(engine.global("Prefabs"), name, "fn")) !== undefined;
}

/** For each place where the mods spawn a prefab by name, whether they go on to set it up. */
function spawnsOf(sources: ModSources, prefab: string): boolean[] {
  const known = spawnsBySources.get(sources) ?? new Map<string, boolean[]>();
  spawnsBySources.set(sources, known);
  const spawns = known.get(prefab) ?? [];
  if (!known.has(prefab)) {
    const call = new RegExp(`SpawnPrefab\\W+${prefab.replace(/\W/g, ".")}["']`);
    for (const source of sources.all) {
      for (const file of source.luaFiles.filter(
        (each) => source.text(each).includes(prefab) && call.test(source.text(each)),
      )) {
        spawns.push(...source.outline(file).spawns.flatMap(([name, isSetUp]) => (name === prefab ? [isSetUp] : [])));
      }
    }
    known.set(prefab, spawns);
  }
  return spawns;
}

/** Whether players only ever meet this prefab after some code has given it an owner, a target or the like. */
export function needsSetUp(world: Venue, prefab: string, isTransient: boolean): boolean {
  if (!isModsPrefab(world, prefab) || LibraryIndex.of(world.sim).prefabs.has(prefab)) return isTransient;
  const spawns = spawnsOf(world.context.sources, prefab);
  if (spawns.length === 0) return isTransient;
  return isTransient ? spawns.includes(true) : !spawns.includes(false);
}

export function charactersWith({ sim, context: { sources } }: Venue, tag: string): string[] {
  const { own, all } = charactersOn(sim.server);
  const mentions = (name: string): boolean =>
    sources.all.some((source) => source.text(`scripts/prefabs/${name}.lua`).includes(tag));
  const ofGame = LibraryIndex.of(sim)
    .prefabsFor(`tag:${tag}`, 8)
    .filter((name) => all.includes(name));
  return [...new Set([...own.filter(mentions), ...ofGame, ...own])].slice(0, 3);
}

/** Things that these functions name, things with a tag that they name, and a few of the mods' own. */
export function partnersOf(world: Venue, functions: FunctionId[], random: Random): string[] {
  const [{ sources }, index] = [world.context, LibraryIndex.of(world.sim)];
  const own = prefabsOfMods(world.sim.server, sources);
  const strings = new Set([...new Set(functions)].flatMap((fn) => sources.outlineOfFunction(fn)?.strings ?? []));
  const named = [...strings].flatMap((text) =>
    own.has(text) || index.prefabs.has(text) ? [text] : index.prefabsFor(`tag:${text}`, 1),
  );
  const { all: characters } = charactersOn(world.sim.server);
  const some = (names: string[], count: number): string[] =>
    names
      .filter((name) => !characters.includes(name) && !/_(placer|classified|fx|buff|none)$/.test(name))
      .map((name) => ({ name, order: random.next() }))
      .sort((a, b) => a.order - b.order)
      .slice(0, count)
      .map(({ name }) => name);
  const logged = world.context.brief.aim?.words.filter((word) => own.has(word) || index.prefabs.has(word)) ?? [];
  return [
    ...new Set([
      ...some(logged, NAMED_PARTNERS),
      ...some(named, NAMED_PARTNERS),
      ...some([...own.keys()], OWN_PARTNERS),
    ]),
  ];
}
