import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Game } from "../../files/index.ts";
import { vmOptions } from "../../vm/index.ts";

/** Raise it when what is stored, or how it is worked out, changes. */
const FORMAT_VERSION = 2;

const fingerprints = new WeakMap<Game, string>();
const loaded = new Map<string, unknown>();

function digest(text: string): string {
  return createHash("sha1").update(text).digest("hex");
}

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
  return digest(paths.map(stampOf).join("\n"));
}

function readEntry(path: string): unknown {
  try {
    const [checksum, json] = readFileSync(path, "utf8").split("\n");
    return checksum === digest(json) ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(path: string, value: unknown): void {
  const json = JSON.stringify(value);
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, `${digest(json)}\n${json}`);
    renameSync(draft, path);
  } catch {
    // A cache that cannot be written costs only time.
  }
}

/** Something worked out from the game's scripts alone, kept as JSON in the user's cache until they change. */
export function cachedFor<T>(game: Game, topic: string, workOut: () => T): T {
  if (!fingerprints.has(game)) fingerprints.set(game, fingerprintOf(game));
  const name = `${topic}-${FORMAT_VERSION}-${fingerprints.get(game)}.json`;
  if (!loaded.has(name)) {
    const path = vmOptions.cacheFolder && join(vmOptions.cacheFolder, "games", name);
    const stored = path ? readEntry(path) : undefined;
    loaded.set(name, stored ?? workOut());
    if (path && stored === undefined) writeEntry(path, loaded.get(name));
  }
  return loaded.get(name) as T;
}
