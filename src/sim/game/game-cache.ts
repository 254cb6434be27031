import { statSync } from "node:fs";
import { dirname } from "node:path";
import { cachedJson, digest, isCached } from "../../disk-cache.ts";
import type { Game } from "../../files/index.ts";

/** Raise it when what is stored, or how it is worked out, changes. */
const FORMAT_VERSION = 9;

const fingerprints = new WeakMap<Game, string>();
/** What each game has been given, by topic: a boot asks thousands of times. */
const given = new WeakMap<Game, Map<string, unknown>>();
const loaded = new Map<string, unknown>();

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

/** The zip that holds the scripts, unless they are unpacked. */
export function zipOf({ scripts }: Game): string | undefined {
  let path = scripts.location;
  while (stampOf(path) === undefined && path !== dirname(path)) path = dirname(path);
  return statSync(path).isFile() ? path : undefined;
}

/** Changes when any script does. Scripts in a zip have no path on disk, so the zip stands for them all. */
function fingerprintOf(game: Game): string {
  const zip = zipOf(game);
  const paths = zip ? [zip] : [...game.scripts.files().values()].map(({ location }) => location);
  return digest(paths.map(stampOf).join("\n"));
}

function entryName(game: Game, topic: string): string {
  if (!fingerprints.has(game)) fingerprints.set(game, fingerprintOf(game));
  return `${topic}-${FORMAT_VERSION}/${fingerprints.get(game)}`;
}

export function isCachedFor(game: Game, topic: string): boolean {
  return isCached(entryName(game, topic));
}

/** Something worked out from the game's scripts alone, kept as JSON in the user's cache until they change. */
export function cachedFor<T>(game: Game, topic: string, workOut: () => T): T {
  const known = given.get(game)?.get(topic);
  if (known !== undefined) return known as T;
  const name = entryName(game, topic);
  if (!loaded.has(name)) loaded.set(name, cachedJson(name, "", workOut));
  given.set(game, (given.get(game) ?? new Map()).set(topic, loaded.get(name)));
  return loaded.get(name) as T;
}

/** The digest of each script by its path, which spares a boot from reading or unzipping what is compiled already. */
export function scriptDigests(game: Game): Record<string, string> {
  return cachedFor(game, "digests", () =>
    Object.fromEntries(
      [...game.scripts.files()]
        .filter(([path]) => path.endsWith(".lua"))
        .map(([path, file]) => [`scripts/${path}`, digest(file.read())]),
    ),
  );
}
