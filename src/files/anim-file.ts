import type { File } from "./folder.ts";
import { InputError } from "./input-error.ts";
import { zipFolder } from "./zip.ts";

export interface Animation {
  readonly name: string;
  /** The hash of its bank's name. */
  readonly bank: number;
  /** One bit for each direction that it is drawn for. */
  readonly facings: number;
  readonly frameRate: number;
  readonly frames: number;
}

/** Some tools write the version of build.bin, 6, over the same layout, and published mods ship such files. */
const VERSIONS = [4, 6];
const FRAME_BOUNDS_SIZE = 16;
const EVENT_SIZE = 4;
const ELEMENT_SIZE = 40;

/** Reads an anim.bin. Throws an InputError that names `location` if it is not one. */
export function parseAnimations(bytes: Uint8Array, location: string): Animation[] {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const refusal = (cause: string): InputError => new InputError(`Cannot read ${location}: ${cause}.`);
  let position = 0;
  // Every count is paid for in bytes, so a false one ends at the end of the file.
  const take = (size: number): number => {
    if (size > data.length - position) throw refusal("it is cut short");
    position += size;
    return position - size;
  };
  const integer = (): number => data.readUInt32LE(take(4));
  const text = (size: number): string => data.toString("latin1", take(size), position);

  if (text(4) !== "ANIM") throw refusal("it is not an animation file");
  const version = integer();
  if (!VERSIONS.includes(version)) throw refusal(`its format is version ${version}, and the game writes version 4`);
  take(12); // The totals of elements, frames and events.
  const animations: Animation[] = [];
  for (let remaining = integer(); remaining > 0; remaining--) {
    const name = text(integer());
    const facings = data[take(1)];
    const bank = integer();
    const frameRate = data.readFloatLE(take(4));
    const frames = integer();
    if (!(frameRate > 0 && Number.isFinite(frameRate))) throw refusal(`an animation has the frame rate ${frameRate}`);
    for (let frame = 0; frame < frames; frame++) {
      take(FRAME_BOUNDS_SIZE);
      take(integer() * EVENT_SIZE);
      take(integer() * ELEMENT_SIZE);
    }
    animations.push({ name, bank, facings, frameRate, frames });
  }
  return animations;
}

const parsed = new WeakMap<File, readonly Animation[]>();

/** The animations in an `anim/*.zip`: none if it holds only a build. Throws an InputError if it is damaged. */
export function animationsIn(zip: File): readonly Animation[] {
  let animations = parsed.get(zip);
  if (!animations) {
    const file = zipFolder(zip).file("anim.bin");
    animations = file ? parseAnimations(file.read(), file.location) : [];
    parsed.set(zip, animations);
  }
  return animations;
}
