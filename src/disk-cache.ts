// The user's cache folder. Whatever goes wrong with it costs only time.
import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { crc32 } from "node:zlib";
import envPaths from "env-paths";

const SEAL_BYTES = 4;
const USERS_FOLDER = envPaths("dstsim", { suffix: "" }).cache;
const DAY = 86_400_000;
const MARKER = "last-pruned";
const TOPIC = /^([a-z][a-z-]*)-(\d+)$/;
/** DSTSIM_CACHE may name a folder that holds other things too, so only what is named by a digest is ever deleted. */
const ENTRY = /^[0-9a-f]{40}/;
/** `diff` needs the build from before an update however old it is, and keeps that topic small itself. */
const SELF_PRUNING = new Set(["builds"]);

export const CACHE_LIMITS = {
  bytes: 512 * 1024 * 1024,
  unusedDays: 60,
  /** For a topic of which there is a later version. An older release may still share the cache. */
  supersededDays: 7,
  /** For what a killed run left half written. */
  temporaryDays: 1,
};

let hasWritten = false;

export function cacheFolder(): string {
  return process.env.DSTSIM_CACHE || USERS_FOLDER;
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Covers the name too, so that a whole entry under the wrong name is refused. */
function seal(name: string, content: Uint8Array): number {
  return crc32(content, crc32(name));
}

/** `name` is "TOPIC-VERSION/KEY". Undefined for an entry that is absent, unreadable, damaged or of another stamp. */
export function readCached(name: string, stamp: string = ""): Buffer | undefined {
  try {
    const stored = readFileSync(join(cacheFolder(), name));
    const content = stored.subarray(SEAL_BYTES);
    return seal(name + stamp, content) === stored.readUInt32LE() ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Without reading the entry, which may therefore be damaged. */
export function isCached(name: string): boolean {
  return existsSync(join(cacheFolder(), name));
}

/** Whether the cache folder can be written, or made if it is absent. */
export function isCacheWritable(): boolean {
  let nearest = resolve(cacheFolder());
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    accessSync(nearest, constants.W_OK);
    return statSync(nearest).isDirectory();
  } catch {
    return false;
  }
}

/** Writes by renaming, so that other runs never see half an entry. */
export function writeCached(name: string, content: Uint8Array, stamp: string = ""): void {
  const path = join(cacheFolder(), name);
  // Only a run that adds to the cache prunes it, and only once its work is done.
  if (!hasWritten) process.once("exit", () => pruneCacheIfDue(cacheFolder()));
  hasWritten = true;
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      const stored = Buffer.concat([Buffer.alloc(SEAL_BYTES), content]);
      stored.writeUInt32LE(seal(name + stamp, content));
      writeFileSync(temporary, stored);
      renameSync(temporary, path);
    } catch {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The folder cannot be made or written.
  }
}

/**
 * The stored value, or else what `workOut` gives, which is then stored. That too is read from its JSON, since a string
 * cut from a file's text keeps all of that text in memory.
 */
export function cachedJson<T>(name: string, stamp: string, workOut: () => T): T {
  let stored = readCached(name, stamp);
  if (stored === undefined) {
    stored = Buffer.from(JSON.stringify(workOut()));
    writeCached(name, stored, stamp);
  }
  return JSON.parse(stored.toString());
}

interface Stored {
  path: string;
  bytes: number;
  idleDays: number;
  keptDays: number;
}

function storedIn(folder: string, limits: typeof CACHE_LIMITS): Stored[] {
  const now = Date.now();
  const topics = readdirSync(folder).flatMap((directory) => {
    const [, name, version] = TOPIC.exec(directory) ?? [];
    const isOurs = name !== undefined && !SELF_PRUNING.has(name) && lstatSync(join(folder, directory)).isDirectory();
    return isOurs ? { path: join(folder, directory), name, version: Number(version) } : [];
  });
  return topics.flatMap((topic) => {
    const superseded = topics.some(({ name, version }) => name === topic.name && version > topic.version);
    const keptDays = superseded ? limits.supersededDays : limits.unusedDays;
    return readdirSync(topic.path).flatMap((name) => {
      const path = join(topic.path, name);
      const status = ENTRY.test(name) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
      if (!status?.isFile()) return [];
      // The system notes the time of a read, so a run need not. Where it does not, an entry in use is made again.
      const idleDays = (now - Math.max(status.atimeMs, status.mtimeMs)) / DAY;
      return { path, bytes: status.size, idleDays, keptDays: name.endsWith(".tmp") ? limits.temporaryDays : keptDays };
    });
  });
}

/** Deletes what has long been unused, and then the least recently used until the rest fits. */
export function pruneCache(folder: string, limits: typeof CACHE_LIMITS = CACHE_LIMITS): void {
  let kept = 0;
  for (const { path, bytes, idleDays, keptDays } of storedIn(folder, limits).sort((a, b) => a.idleDays - b.idleDays)) {
    if (idleDays <= keptDays) kept += bytes;
    if (idleDays > keptDays || kept > limits.bytes) rmSync(path, { force: true });
  }
}

/** Prunes unless that was done in the last day. A failure leaves the rest for the next time. */
function pruneCacheIfDue(folder: string): void {
  try {
    const marker = join(folder, MARKER);
    const last = statSync(marker, { throwIfNoEntry: false });
    if (last !== undefined && Math.abs(Date.now() - last.mtimeMs) < DAY) return;
    writeFileSync(marker, "");
    pruneCache(folder);
  } catch {
    // Another run, or a virus scanner, holds a file.
  }
}
