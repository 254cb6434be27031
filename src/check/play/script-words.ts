import { type Folder, type Game, luaTexts } from "../../files/index.ts";
import { packNames } from "../../packed-map.ts";
import { cachedFor } from "../../sim/game/game-cache.ts";
import { type Outline, outlineOf } from "../../sim/outline/outline.ts";

/** A word is a module such as "components/health", or "tag:", "event:" or "name:" and a name. */
export interface ModuleWords {
  module: string;
  words: string[];
  /** Only for a module at the top, whose functions have little to do with each other. */
  functions: [name: string, words: string[]][];
}

export interface ScriptWords {
  /** Those that are likeliest to give a prefab what they mention come first. */
  modules: ModuleWords[];
  /** Every name that the scripts have in them, packed. */
  names: string;
}

export const WORDS_TOPIC = "words";
/** Everyday things, which need nothing set up around them. */
const PREFERRED = `pigman spider beefalo rabbit evergreens berrybush firepit cookpot treasurechest meats axe armor_wood
  tentacle torch rocks`.split(/\s+/);
const INDEXED =
  /^(prefabs|components|stategraphs|brains|behaviours)\/|^(standardcomponents|componentactions|prefabutil)\./;
const WORD_OF_CALL = new Map([
  ["AddComponent", "components/"],
  ["SetStateGraph", "stategraphs/"],
  ["require", ""],
  ["AddTag", "tag:"],
  ["PushEvent", "event:"],
]);

function wordsIn({ calls, functions }: Outline, from = 0, to = Infinity): string[] {
  const called = calls.filter(
    ({ name, line, strings }) => WORD_OF_CALL.has(name) && strings[0] && line >= from && line <= to,
  );
  const names = functions.filter(({ first }) => first >= from && first <= to).flatMap((fn) => fn.names);
  const words = [
    ...called.map(({ name, strings }) => WORD_OF_CALL.get(name) + strings[0]),
    ...names.filter((name) => /^[A-Z]/.test(name)).map((name) => `name:${name}`),
  ];
  return [...new Set(words)];
}

function wordsOfModule([path, text]: [string, string]): ModuleWords {
  const [module, outline] = [path.slice(0, -".lua".length), outlineOf(text)];
  if (module.includes("/")) return { module, words: wordsIn(outline), functions: [] };
  const functions = outline.functions.flatMap(({ name, first, last }): ModuleWords["functions"] =>
    name ? [[name, wordsIn(outline, first, last)]] : [],
  );
  return { module, words: [], functions };
}

/** A short file with one prefab is the likeliest to give that prefab what it mentions. */
function unlikelihood([path, text]: [string, string]): number {
  if (PREFERRED.includes(path.slice("prefabs/".length, -".lua".length))) return 0;
  return text.length * (text.includes("persists = false") ? 10 : 1);
}

export function namesIn(scripts: Folder): string {
  const names = new Set<string>();
  for (const [path, text] of luaTexts(scripts)) {
    if (!/^(speech_|languages\/|skin|scrapbook)/.test(path))
      for (const name of text.match(/[A-Za-z_]\w+/g) ?? []) names.add(name);
  }
  return packNames(names);
}

/** What a build's scripts mention. It takes no run of them, so it can be read while their prefabs are surveyed. */
export function scriptWords(game: Game): ScriptWords {
  return cachedFor(game, WORDS_TOPIC, () => {
    const texts = [...luaTexts(game.scripts)].filter(
      ([path]) => INDEXED.test(path) && !/lavaarena|quagmire/.test(path),
    );
    const modules = texts.sort((a, b) => unlikelihood(a) - unlikelihood(b)).map(wordsOfModule);
    return { modules, names: namesIn(game.scripts) };
  });
}
