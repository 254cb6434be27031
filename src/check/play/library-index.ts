import { readFileSync } from "node:fs";
import { diskFolder, type Folder, type Game, luaTexts } from "../../files/index.ts";
import { packagePath } from "../../package-root.ts";
import { type Names, PackedMap, packNames } from "../../packed-map.ts";
import { cachedFor } from "../../sim/game/game-cache.ts";
import { GameLibrary } from "../../sim/game/game-library.ts";
import { type Outline, outlineOf } from "../../sim/outline/outline.ts";
import { Sim } from "../../sim/sim.ts";
import type { Table } from "../../vm/index.ts";
import { namedEntriesOf, stringsOf } from "./raw.ts";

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

const LEADS_PER_WORD = 8;
/** Everyday things, which need nothing set up around them. */
const PREFERRED = `pigman spider beefalo rabbit evergreens berrybush firepit cookpot treasurechest meats axe armor_wood
  tentacle torch rocks`.split(/\s+/);
const NOT_SPAWNED = /^(world|forest|cave|shard)(_network)?$|^(lavaarena|quagmire)|_(classified|placer|none)$/;
const INDEXED =
  /^(prefabs|components|stategraphs|brains|behaviours)\/|^(standardcomponents|componentactions|prefabutil)\./;
const WORD_OF_CALL = new Map([
  ["AddComponent", "components/"],
  ["SetStateGraph", "stategraphs/"],
  ["require", ""],
  ["AddTag", "tag:"],
  ["PushEvent", "event:"],
]);

/** Whether the game makes this prefab by itself, once, or only in modes that need Klei's servers. */
export function isNeverSpawned(prefab: string): boolean {
  return NOT_SPAWNED.test(prefab);
}

function wordsIn({ calls, functions }: Outline, actions: Set<string>, from = 0, to = Infinity): string[] {
  const called = calls.filter(
    ({ name, line, strings }) => WORD_OF_CALL.has(name) && strings[0] && line >= from && line <= to,
  );
  const names = functions.filter(({ first }) => first >= from && first <= to).flatMap((fn) => fn.names);
  return [
    ...called.map(({ name, strings }) => WORD_OF_CALL.get(name) + strings[0]),
    ...names.flatMap((name) =>
      actions.has(name) ? `action:${name}` : /^[A-Z].*[a-z]/.test(name) ? `name:${name}` : [],
    ),
  ];
}

function namesIn(scripts: Folder): string {
  const names = new Set<string>();
  for (const [path, text] of luaTexts(scripts)) {
    if (!/^(speech_|languages\/|skin|scrapbook)/.test(path))
      for (const name of text.match(/[A-Za-z_]\w+/g) ?? []) names.add(name);
  }
  return packNames(names);
}

function indexGame({ scripts }: Game, sim: Sim, library: GameLibrary): Stored {
  const { files } = library.prefabIndex();
  const actions = new Set(namedEntriesOf(sim.engine.global("ACTIONS")).map(([id]) => id));
  const texts = [...luaTexts(scripts)].filter(([path]) => INDEXED.test(path) && !/lavaarena|quagmire/.test(path));
  // A short file with one prefab is the likeliest to give that prefab what it mentions.
  const cost = ([path, text]: [string, string]): number =>
    PREFERRED.includes(path.slice("prefabs/".length, -4))
      ? 0
      : text.length * (text.includes("persists = false") ? 10 : 1);
  const leads = new Map<string, string[]>();
  const link = (words: string[], ...targets: string[]): void => {
    for (const word of new Set(words))
      leads.set(word, [...new Set([...(leads.get(word) ?? []), ...targets])].slice(0, LEADS_PER_WORD));
  };
  for (const [path, text] of texts.sort((a, b) => cost(a) - cost(b))) {
    const [module, outline] = [path.slice(0, -4), outlineOf(text)];
    const prefabs = (files[module]?.prefabs ?? []).filter((name) => !isNeverSpawned(name));
    const main = prefabs.find((name) => module === `prefabs/${name}`) ?? prefabs[0];
    if (main) link([module, ...wordsIn(outline, actions)], `prefab:${main}`);
    else if (module.includes("/")) link(wordsIn(outline, actions), module);
    for (const { name, first, last } of module.includes("/") ? [] : outline.functions) {
      if (name)
        link(
          wordsIn(outline, actions, first, last),
          module === "componentactions" ? `components/${name}` : `name:${name}`,
        );
    }
  }
  const prefabs = Object.entries(files).flatMap(([file, facts]) => (/skin|\/fx$/.test(file) ? [] : facts.prefabs));
  return {
    leads: Object.fromEntries(leads),
    prefabs: prefabs.filter((name) => !isNeverSpawned(name)),
    names: namesIn(scripts),
  };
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
    const [{ game }, { library }] = [sim.options, sim.server];
    let index = LibraryIndex.known.get(game?.location);
    if (index === undefined) {
      const isGame = game !== undefined && library instanceof GameLibrary;
      index = new LibraryIndex(isGame ? cachedFor(game, "leads", () => indexGame(game, sim, library)) : indexBuiltin());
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
