import { deflateSync, inflateSync } from "node:zlib";
import { digest, readCached, writeCached } from "../../disk-cache.ts";
import type { Mod } from "../../files/index.ts";
import { Table } from "../../vm/index.ts";
import { scriptDigests } from "../game/game-cache.ts";
import type { Generated, WorldgenOptions } from "./options.ts";

/** Raise it when what is stored changes, or when a seed comes to give another world or verdict. */
const FORMAT_VERSION = 5;
/** These depend on the machine and the limits, not only on the inputs. */
const PASSING_FAULTS = ["endless-loop", "runaway-memory"];

/** Scripts count by their content. Other files are large, and count by their size and time. */
function contentOf({ folder }: Mod): string[][] {
  return [...folder.files()]
    .filter(([path]) => !path.startsWith(".git/"))
    .map(([path, file]) => [path, /\.lua$/i.test(path) ? digest(file.read()) : file.stamp]);
}

function entryName({ game, mods = [], world, preset, seed, overrides = {}, gameMode }: WorldgenOptions): string {
  const setups = mods.map(({ mod, options }) => [mod.name, contentOf(mod), options]);
  const place = preset ?? world ?? "forest";
  const inputs = [game.build, scriptDigests(game), setups, place, seed, Object.entries(overrides).sort(), gameMode];
  const text = JSON.stringify(inputs, (_key, value) => (value instanceof Table ? value.entries() : value));
  return `worlds-${FORMAT_VERSION}/${digest(text)}`;
}

export function throughCache(options: WorldgenOptions, generate: () => Generated): Generated {
  const name = entryName(options);
  const stored = options.fresh ? undefined : readCached(name);
  if (stored !== undefined) return { ...JSON.parse(inflateSync(stored).toString()), cached: true };
  const generated = generate();
  if (!generated.faults.some(({ kind }) => PASSING_FAULTS.includes(kind))) {
    writeCached(name, deflateSync(JSON.stringify(generated), { level: 1 }));
  }
  return generated;
}
