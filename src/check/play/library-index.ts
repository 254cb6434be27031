import { readFileSync } from "node:fs";
import { diskFolder, type Game } from "../../files/index.ts";
import { packagePath } from "../../package-root.ts";
import { type Names, PackedMap } from "../../packed-map.ts";
import { cachedFor } from "../../sim/game/game-cache.ts";
import { prefabIndexOf } from "../../sim/game/prefab-index.ts";
import { Sim } from "../../sim/sim.ts";
import type { Table } from "../../vm/index.ts";
import { stringsOf } from "./raw.ts";
import { namesIn, scriptWords } from "./script-words.ts";

/**
 * A word is a module such as "components/health", or "tag:", "event:", "action:" or "name:" and a name.
 * Each leads to "prefab:" words, or to other words that do.
 */
interface Stored {
  leads: Record<string, string[]>;
  prefabs: string[];
  /** Every name that the library's scripts have in them, packed. */
  names: string;
}

export const LEADS_TOPIC = "leads";
const LEADS_PER_WORD = 8;
const NOT_SPAWNED = /^(world|forest|cave|shard)(_network)?$|^(lavaarena|quagmire)|_(classified|placer|none)$/;

/** Whether the game makes this prefab by itself, once, or only in modes that need Klei's servers. */
export function isNeverSpawned(prefab: string): boolean {
  return NOT_SPAWNED.test(prefab);
}

function linkWords(game: Game): Stored {
  const [{ files, actions }, { modules, names }] = [prefabIndexOf(game), scriptWords(game)];
  const actionWords = new Map(actions.map((id) => [`name:${id}`, `action:${id}`]));
  const leads = new Map<string, string[]>();
  const link = (words: string[], target: string): void => {
    for (const written of words) {
      const word = actionWords.get(written) ?? written;
      // Other names in capitals are constants.
      if (/^name:[^a-z]*$/.test(word)) continue;
      const targets = leads.get(word) ?? [];
      if (targets.length < LEADS_PER_WORD && !targets.includes(target)) leads.set(word, [...targets, target]);
    }
  };
  for (const { module, words, functions } of modules) {
    const prefabs = (files[module]?.prefabs ?? []).filter((name) => !isNeverSpawned(name));
    const main = prefabs.find((name) => module === `prefabs/${name}`) ?? prefabs[0];
    if (main) link([module, ...words], `prefab:${main}`);
    else link(words, module);
    for (const [name, words] of functions)
      link(words, module === "componentactions" ? `components/${name}` : `name:${name}`);
  }
  const prefabs = Object.entries(files).flatMap(([file, facts]) => (/skin|\/fx$/.test(file) ? [] : facts.prefabs));
  return { leads: Object.fromEntries(leads), prefabs: prefabs.filter((name) => !isNeverSpawned(name)), names };
}

export function indexGame(game: Game): Stored {
  return cachedFor(game, LEADS_TOPIC, () => linkWords(game));
}

/** The built-in library has few enough prefabs to spawn them all. */
function indexBuiltin(): Stored {
  const source = readFileSync(packagePath("lua", "check", "carriers.lua"));
  const [found] = new Sim({ allPrefabs: true, keepGoing: true }).boot().run(source, "check/carriers.lua");
  const pairs = (found as Table)
    .toArray()
    .map(stringsOf)
    .filter(([, name]) => !isNeverSpawned(name));
  const leads: Stored["leads"] = {};
  for (const [module, name] of pairs)
    leads[module] = [...(leads[module] ?? []), `prefab:${name}`].slice(0, LEADS_PER_WORD);
  return { leads, prefabs: pairs.map(([, name]) => name), names: namesIn(diskFolder(packagePath("lua", "scripts"))) };
}

/** Which of the library's prefabs bring a piece of its code to life. The game's are read, so each is only a candidate. */
export class LibraryIndex {
  private static readonly known = new Map<string | undefined, LibraryIndex>();
  readonly prefabs: Set<string>;
  readonly names: Names;
  private readonly leads: Map<string, string[]>;

  private constructor({ leads, prefabs, names }: Stored) {
    [this.leads, this.prefabs, this.names] = [new Map(Object.entries(leads)), new Set(prefabs), new PackedMap(names)];
  }

  static of(sim: Sim): LibraryIndex {
    const { game } = sim.options;
    let index = LibraryIndex.known.get(game?.location);
    if (index === undefined) {
      index = new LibraryIndex(game === undefined ? indexBuiltin() : indexGame(game));
      LibraryIndex.known.set(game?.location, index);
    }
    return index;
  }

  /** Each prefab's name, tag and component, with a prefab that is or has it. */
  get carriers(): [word: string, prefab: string][] {
    const ofWords = [...this.leads.keys()].flatMap((word): [string, string][] => {
      const [, name] = /^(?:tag:|components\/)(.*)/.exec(word) ?? [];
      return name ? this.prefabsFor(word, 1).map((prefab) => [name, prefab]) : [];
    });
    return [...ofWords, ...[...this.prefabs].map((name): [string, string] => [name, name])];
  }

  /** The nearest first. */
  prefabsFor(word: string, most: number): string[] {
    const words = new Set([word]);
    const prefabs: string[] = [];
    for (const each of words) {
      if (each.startsWith("prefab:")) prefabs.push(each.slice("prefab:".length));
      else if (words.size < 8 * LEADS_PER_WORD) for (const next of this.leads.get(each) ?? []) words.add(next);
    }
    return prefabs.slice(0, most);
  }
}
