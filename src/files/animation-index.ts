import { cachedJson, digest } from "../disk-cache.ts";
import { type Animation, animationsIn } from "./anim-file.ts";
import type { File, Folder } from "./folder.ts";
import { InputError } from "./input-error.ts";

const FORMAT = "animations-1";
/** Fewer zips than this are read about as fast as the cache. */
const WORTH_CACHING = 16;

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
  const stamp = zips.map((zip) => `${zip.location} ${zip.stamp}`).join("\n");
  return cachedJson(`${FORMAT}/${digest(folder.location)}`, stamp, () => readAll(zips));
}
