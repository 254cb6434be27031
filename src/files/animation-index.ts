import { createHash } from "node:crypto";
import { readCached, writeCached } from "../vm/index.ts";
import { type Animation, animationsIn } from "./anim-file.ts";
import type { File, Folder } from "./folder.ts";
import { InputError } from "./input-error.ts";

const FORMAT = "animations-1";
/** Fewer zips than this are read about as fast as the cache. */
const WORTH_CACHING = 16;

function digest(text: string): string {
  return createHash("sha1").update(text).digest("hex");
}

function readAll(zips: File[]): Animation[] {
  return zips.flatMap((zip) => {
    try {
      return animationsIn(zip);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** The animations of every zip below a folder; a damaged zip has none. An install has thousands, so they are cached. */
export function animationsBelow(folder: Folder): Animation[] {
  const zips = [...folder.files().values()].filter(({ name }) => /\.zip$/i.test(name));
  if (zips.length < WORTH_CACHING) return readAll(zips);
  const key = `${FORMAT}-${digest(folder.location)}`;
  const stamp = digest(zips.map((zip) => `${zip.location} ${zip.stamp}`).join("\n"));
  const cached = readCached(key)?.toString();
  if (cached?.startsWith(stamp)) return JSON.parse(cached.slice(stamp.length));
  const animations = readAll(zips);
  writeCached(key, Buffer.from(stamp + JSON.stringify(animations)));
  return animations;
}
