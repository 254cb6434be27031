// The user's cache folder. Whatever goes wrong with it costs only time.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";

const SEAL_BYTES = 20;
const USERS_FOLDER = envPaths("dstsim", { suffix: "" }).cache;

export function cacheFolder(): string {
  return process.env.DSTSIM_CACHE || USERS_FOLDER;
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Covers the name too, so that a whole entry under the wrong name is refused. */
function seal(name: string, content: Uint8Array): Buffer {
  return createHash("sha1").update(name).update(content).digest();
}

/** `name` is "TOPIC-VERSION/KEY". Undefined for an entry that is absent, unreadable, damaged or of another stamp. */
export function readCached(name: string, stamp: string = ""): Buffer | undefined {
  try {
    const stored = readFileSync(join(cacheFolder(), name));
    const content = stored.subarray(SEAL_BYTES);
    return seal(name + stamp, content).equals(stored.subarray(0, SEAL_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Writes by renaming, so that other runs never see half an entry. */
export function writeCached(name: string, content: Uint8Array, stamp: string = ""): void {
  const path = join(cacheFolder(), name);
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, Buffer.concat([seal(name + stamp, content), content]));
      renameSync(temporary, path);
    } catch {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The folder cannot be made or written.
  }
}

/** The stored value, or else what `workOut` gives, which is then stored. */
export function cachedJson<T>(name: string, stamp: string, workOut: () => T): T {
  const stored = readCached(name, stamp);
  if (stored !== undefined) return JSON.parse(stored.toString());
  const value = workOut();
  writeCached(name, Buffer.from(JSON.stringify(value)), stamp);
  return value;
}
