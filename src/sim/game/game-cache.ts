import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Game } from "../../files/index.ts";
import { readCached, writeCached } from "../../vm/index.ts";

/** Raise it when what is stored, or how it is worked out, changes. */
const FORMAT_VERSION = 3;

const fingerprints = new WeakMap<Game, string>();
const loaded = new Map<string, unknown>();

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

/** Changes when any script does. Scripts in a zip have no path on disk, so the zip stands for them all. */
function fingerprintOf({ scripts }: Game): string {
  let zip = scripts.location;
  while (stampOf(zip) === undefined && zip !== dirname(zip)) zip = dirname(zip);
  const paths = statSync(zip).isFile() ? [zip] : [...scripts.files().values()].map(({ location }) => location);
  return createHash("sha1").update(paths.map(stampOf).join("\n")).digest("hex");
}

/** Something worked out from the game's scripts alone, kept as JSON in the user's cache until they change. */
export function cachedFor<T>(game: Game, topic: string, workOut: () => T): T {
  if (!fingerprints.has(game)) fingerprints.set(game, fingerprintOf(game));
  const key = `${topic}-${FORMAT_VERSION}-${fingerprints.get(game)}`;
  if (!loaded.has(key)) {
    const stored = readCached(key);
    loaded.set(key, stored === undefined ? workOut() : JSON.parse(stored.toString()));
    if (stored === undefined) writeCached(key, Buffer.from(JSON.stringify(loaded.get(key))));
  }
  return loaded.get(key) as T;
}
