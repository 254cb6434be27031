import type { Side } from "../../../sim/side.ts";
import type { FunctionId } from "../../episode.ts";
import type { Brief } from "../../options.ts";
import type { Settings } from "../../report.ts";
import { type ModSources, pathOf } from "../../source/mod-sources.ts";
import type { Hook } from "../hooks.ts";
import type { LibraryIndex } from "../library-index.ts";

/** What can be seen of the mods in a world that has just been opened. */
export interface Sight {
  brief: Brief;
  settings: Settings;
  sources: ModSources;
  index: LibraryIndex;
  /** The server comes first. */
  sides: Side[];
  /** The side that has the player's screen, if any has. */
  screen: Side | undefined;
  hooks: Hook[];
  hasPlayer: boolean;
  /** No world with this role and screen has been looked at before. */
  isFirstOfItsKind: boolean;
}

/** Up to this size all of a mod is looked through for names, and beyond it only its hooks. */
const SMALL_MOD_BYTES = 1_000_000;

export function isSmall({ sources }: Sight): boolean {
  return sources.bytes <= SMALL_MOD_BYTES;
}

export function allFunctions(sight: Sight): FunctionId[] {
  const { sources, hooks } = sight;
  if (!isSmall(sight)) return hooks.flatMap(({ fn }) => sources.familyOf(fn));
  return sources.all.flatMap((source) =>
    [...source.filesInUse([])].flatMap((file) =>
      source
        .outline(file)
        .functions.flatMap(({ first }) => (first > 0 ? [`${pathOf({ source, file, line: first })}:${first}`] : [])),
    ),
  );
}

/** The mods' functions that have one of these names in them. */
export function functionsNaming(sight: Sight, pattern: RegExp): FunctionId[] {
  const namesIt = (fn: FunctionId): boolean =>
    sight.sources.outlineOfFunction(fn)?.names.some((name) => pattern.test(name)) ?? false;
  return [...new Set(allFunctions(sight))].filter(namesIt);
}
