import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FORMAT_VERSION } from "./compiler/format.ts";
import { vmOptions } from "./options.ts";

const SEAL_BYTES = 20;

function pathOf(key: string): string | undefined {
  return vmOptions.cacheFolder && join(vmOptions.cacheFolder, `compiled-${FORMAT_VERSION}`, key);
}

/** Covers the key too, so that a whole entry under the wrong name is refused. */
function seal(key: string, content: Uint8Array): Buffer {
  return createHash("sha1").update(`${FORMAT_VERSION} ${key}`).update(content).digest();
}

/** Undefined for an entry that is absent, unreadable or damaged. */
export function readCached(key: string): Buffer | undefined {
  const path = pathOf(key);
  if (!path) return undefined;
  try {
    const stored = readFileSync(path);
    const content = stored.subarray(SEAL_BYTES);
    return seal(key, content).equals(stored.subarray(0, SEAL_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Writes by renaming, so that other runs never see half an entry. A failure only costs time later. */
export function writeCached(key: string, content: Uint8Array): void {
  const path = pathOf(key);
  if (!path) return;
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, Buffer.concat([seal(key, content), content]));
      renameSync(temporary, path);
    } catch {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The folder cannot be made or written.
  }
}
