import { decodeSource, type File, type Game } from "../../files/index.ts";
import { type Lookup, type Names, PackedMap, packEntries, packNames } from "../../packed-map.ts";
import { cachedFor } from "../../sim/game/game-cache.ts";
import { readScript } from "../code/script.ts";
import { type CallbackFacts, CallbackSurvey } from "./callbacks.ts";
import { moduleName } from "./classes.ts";
import { Facts } from "./facts.ts";

/** Raise it when the facts, or how they are worked out, change. */
export const FACTS_TOPIC = "reading-f";
/** Scripts that never run in a game, and data that no mod's code names. */
const UNREAD =
  /^(tools\/|createstringspo|fix_character_strings|map\/static_layouts\/|speech_|skin_strings|prefabs\/skinprefabs)/;

/** A longer file with no function in it is a table of texts or skins, of which a boot tells enough. */
const LARGE = 100_000;

interface Surveyed extends Omit<Facts, "add">, CallbackFacts {
  /** The files that load before any mod does, which a mod's file of the same path therefore does not replace. */
  preloaded: Set<string>;
}

/** These are most of the facts, and a mod asks for few of their entries. */
const PACKED = ["classes", "parts", "upvalues", "fields", "fieldsRead", "looseFields", "strings", "events"] as const;

type Packed<Collection> = Collection extends Map<string, infer Value> ? Lookup<Value> : Names;

export type BuildFacts = {
  [Name in keyof Surveyed]: Name extends (typeof PACKED)[number] ? Packed<Surveyed[Name]> : Surveyed[Name];
};

/** A file's bytes as a Lua string; empty if Lua cannot read it. */
export function sourceOf(file: File | undefined): string {
  const source = decodeSource(file?.read() ?? new Uint8Array());
  return "code" in source ? Buffer.from(source.code).toString("latin1") : "";
}

function survey(game: Game | undefined): Surveyed {
  const facts = new Facts();
  const callbacks = new CallbackSurvey();
  for (const [path, file] of game?.scripts.files() ?? []) {
    if (!path.endsWith(".lua")) continue;
    facts.files.add(path);
    const text = UNREAD.test(path) ? "" : sourceOf(file);
    const script = text.length > LARGE && !/\bfunction\b/.test(text) ? undefined : readScript(path, text);
    if (script) callbacks.add(script, facts.add(script, moduleName(path)));
  }
  const preloaded = new Set(["main.lua"]);
  for (const file of preloaded) for (const module of facts.imports.get(file) ?? []) preloaded.add(`${module}.lua`);
  facts.imports.clear();
  return Object.assign(facts, callbacks.finish(), { preloaded });
}

function toJson(value: unknown): unknown {
  if (value instanceof Set) return { $set: [...value] };
  if (value instanceof Map) return { $map: [...value].map(([key, item]) => [key, toJson(item)]) };
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item)]));
}

function fromJson(json: unknown): unknown {
  if (typeof json !== "object" || json === null || Array.isArray(json)) return json;
  if ("$packed" in json) return new PackedMap(json.$packed as string, fromJson);
  if ("$set" in json) return new Set(json.$set as unknown[]);
  if ("$map" in json) {
    const map = new Map<unknown, unknown>();
    for (const [key, item] of json.$map as unknown[][]) map.set(key, fromJson(item));
    return map;
  }
  return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, fromJson(item)]));
}

function pack(collection: Set<string> | Map<string, unknown>): string {
  if (collection instanceof Set) return packNames(collection);
  return packEntries(Array.from(collection, ([key, item]) => [key, toJson(item)]));
}

function stored(facts: Surveyed): unknown {
  return toJson({ ...facts, ...Object.fromEntries(PACKED.map((name) => [name, { $packed: pack(facts[name]) }])) });
}

const builds = new WeakMap<Game, BuildFacts>();

/**
 * What a build's scripts define and do, from the cache after the first time. Empty for the built-in library.
 * Processes that ask at once each work it out, and the cache takes whichever comes last.
 */
export function buildFacts(game: Game | undefined): BuildFacts {
  if (game === undefined) return survey(undefined);
  if (!builds.has(game))
    builds.set(game, fromJson(cachedFor(game, FACTS_TOPIC, () => stored(survey(game)))) as BuildFacts);
  return builds.get(game) as BuildFacts;
}
