// Leads to the library's things that call what the mods have hooked, or that the mods' code names.
import type { FunctionId, Lead } from "../../episode.ts";
import { pathOf } from "../../source/mod-sources.ts";
import type { Hook } from "../hooks.ts";
import { isNeverSpawned } from "../library-index.ts";
import { charactersOn, prefabsOfMods } from "../prefabs.ts";
import { characterLeads } from "./additions.ts";
import { allFunctions, functionsNaming, isSmall, type Sight } from "./sight.ts";

const CARRIERS = 3;
const OWN_THINGS = /^scripts\/(prefabs|components|stategraphs|brains|widgets|screens|map)\//;
const FUNCTIONS_OF_A_NAMESAKE = 3;
const NAMED_WEIGHT = 0.6;
const LISTED_PER_FILE = 6;
const FEWEST_IN_A_TABLE = 4;
/** What one character calls, most others do too, and a change of character is slow. */
const CARRYING_CHARACTER_WEIGHT = 0.35;
const AIMED_WEIGHT = 3;

type Target = Required<Pick<Lead, "weight" | "calls" | "hopes">>;

/** What a function looks for in the things that it meets: prefabs, tags, components and events. */
function wordsOf(fn: FunctionId, { sources, index }: Sight): string[] {
  const [place, outline] = [sources.placeOfFunction(fn), sources.outlineOfFunction(fn)];
  if (!place || !outline) return [];
  const calls = place.source
    .outline(place.file)
    .calls.filter(({ line }) => line >= outline.first && line <= outline.last);
  const isCompared = outline.names.includes("prefab");
  const hasString = (text: string): boolean => outline.strings.includes(text);
  return [
    ...outline.strings.flatMap((text) => (isCompared && index.prefabs.has(text) ? [`prefab:${text}`] : [])),
    ...calls.flatMap(({ name, strings: [text] }) => (name === "HasTag" && hasString(text) ? [`tag:${text}`] : [])),
    ...calls.flatMap(({ name, strings: [text] }) =>
      name === "ListenForEvent" && hasString(text) ? [`event:${text}`] : [],
    ),
    ...(outline.names.includes("components") || outline.names.includes("replica") ? outline.names : []).map(
      (name) => `components/${name}`,
    ),
  ];
}

/** A file that is named after one of the game's prefabs or components, and may be loaded only when that is met. */
function namesakes({ sources, index }: Sight): Hook[] {
  return sources.all.flatMap((source) =>
    source.luaFiles.flatMap((file): Hook[] => {
      const name = file.slice(file.lastIndexOf("/") + 1, -".lua".length);
      const word = index.prefabs.has(name) ? `prefab:${name}` : `components/${name}`;
      if (OWN_THINGS.test(file) || index.prefabsFor(word, 1).length === 0) return [];
      const path = pathOf({ source, file, line: 0 });
      const functions = source.outline(file).functions.slice(0, FUNCTIONS_OF_A_NAMESAKE);
      return functions.map(({ first }) => ({ fn: `${path}:${first}`, wording: file, words: [word] }));
    }),
  );
}

/** The game's prefabs in the lists at the top of a file, which the functions that look at a prefab's name may go by. */
function listedPrefabs({ sources, index }: Sight): [prefab: string, weight: number][] {
  return sources.all.flatMap((source) =>
    [...source.filesInUse([])].flatMap((file) => {
      const top = source.outline(file).functions.find(({ first }) => first === 0);
      const named = [...new Set([...(top?.strings ?? []), ...(top?.names ?? [])])].filter((word) =>
        index.prefabs.has(word),
      );
      const step = Math.ceil(named.length / LISTED_PER_FILE);
      return named.flatMap((name, at): [string, number][] =>
        at % step === 0 ? [[name, NAMED_WEIGHT / Math.sqrt(step)]] : [],
      );
    }),
  );
}

/** A mod that keeps a table of the game's things, and does not make them itself, as a rule acts when one is used. */
function trialsOfListed({ sources, index }: Sight, hopes: FunctionId[]): Lead[] {
  const lists = sources.all.flatMap((source) =>
    [...source.filesInUse([])]
      .filter((file) => !OWN_THINGS.test(file))
      .map((file) => {
        const { functions, calls } = source.outline(file);
        const passed = new Set(calls.flatMap(({ strings }) => strings));
        const words = new Set([...(functions[0]?.strings ?? []), ...(functions[0]?.names ?? [])]);
        return [...words].filter((word) => index.prefabs.has(word) && !passed.has(word));
      }),
  );
  return lists
    .filter((list) => list.length >= FEWEST_IN_A_TABLE)
    .flatMap((list) => list.filter((_, at) => at % Math.ceil(list.length / LISTED_PER_FILE) === 0))
    .map((name) => ({ stage: "hooks", name, moves: [["spawn", name], ["try_out"]], weight: 1.3, novelty: 0.6, hopes }));
}

function aimedWords({ brief: { aim }, index }: Sight): string[] {
  const modules = aim?.places.flatMap(({ path }) => /^scripts\/(.*)\.lua$/.exec(path)?.[1] ?? []) ?? [];
  return [
    ...(aim?.words ?? []).map((word) => (index.prefabs.has(word) ? `prefab:${word}` : `name:${word}`)),
    ...modules,
  ];
}

export function hookLeads(sight: Sight): Lead[] {
  const { sources, index, sides, hooks } = sight;
  const { all: characters } = charactersOn(sides[0]);
  const targets = new Map<string, Target>();
  const aimAt = (prefab: string, weight: number, calls: FunctionId[], hopes: FunctionId[]): void => {
    const target = targets.get(prefab) ?? { weight: 0, calls: [], hopes: [] };
    targets.set(prefab, target);
    target.weight = Math.max(target.weight, weight);
    target.calls.push(...calls);
    target.hopes.push(...hopes);
  };
  const follow = ({ fn, words }: Hook): void => {
    const carriers = words.flatMap((word) => index.prefabsFor(word, CARRIERS));
    const weightOf = (prefab: string): number =>
      words[0].startsWith("prefab:") ? 1.5 : characters.includes(prefab) ? CARRYING_CHARACTER_WEIGHT : 1;
    for (const prefab of carriers) aimAt(prefab, weightOf(prefab), [fn], sources.familyOf(fn));
    // What the built-in library lacks is a gap.
    const [, component] = /^components\/(\w+)$/.exec(words[0] ?? "") ?? [];
    const isOwn = sources.all.some(({ files }) => files.has(`scripts/${words[0]}.lua`));
    if (component && carriers.length === 0 && !isOwn && sides[0].library.name !== "game") bare.add(component);
  };
  const bare = new Set<string>();
  hooks.forEach(follow);
  for (const { fn, words } of namesakes(sight))
    for (const prefab of index.prefabsFor(words[0], 1)) aimAt(prefab, 1, [fn], []);
  const functions = [...new Set(allFunctions(sight))];
  const byPrefab = isSmall(sight) ? functionsNaming(sight, /^prefab$/) : [];
  for (const [prefab, weight] of byPrefab.length > 0 ? listedPrefabs(sight) : []) aimAt(prefab, weight, [], byPrefab);
  for (const fn of functions) {
    for (const word of wordsOf(fn, sight))
      for (const prefab of index.prefabsFor(word, 1)) aimAt(prefab, NAMED_WEIGHT, [], [fn]);
  }
  for (const word of aimedWords(sight))
    for (const prefab of index.prefabsFor(word, CARRIERS)) aimAt(prefab, AIMED_WEIGHT, [], []);
  for (const name of characters.filter((each) => sources.literal(each))) aimAt(name, 1, [], []);
  const own = prefabsOfMods(sides[0], sources);
  const ofPrefabs = [...targets].flatMap(([name, { weight, calls, hopes }]): Lead[] => {
    const about = { weight, calls: [...new Set(calls)], hopes: [...new Set(hopes)] };
    if (isNeverSpawned(name) || (own.has(name) && weight < AIMED_WEIGHT)) return [];
    return characters.includes(name)
      ? characterLeads(name, about)
      : [{ stage: "hooks", name, moves: [["spawn", name]], ...about }];
  });
  return [
    ...ofPrefabs,
    ...(byPrefab.length > 0 ? trialsOfListed(sight, byPrefab) : []).filter(
      ({ name = "" }) => !characters.includes(name),
    ),
    ...[...bare].map((name): Lead => ({ stage: "hooks", name, moves: [["load_component", name]], weight: 3 })),
  ];
}
