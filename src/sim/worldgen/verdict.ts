import type { Engine, Problem } from "../../engine/engine.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import { call, Table } from "../../vm/index.ts";
import { CANNOT, findName, type Place } from "./blame.ts";
import type { Attempt } from "./diary.ts";

const SEA_ROOMS = "scripts/map/rooms/forest/terrain_ocean.lua";

export interface Verdict {
  problem: Problem;
  /** Whether further attempts might still succeed. */
  needsLuck: boolean;
}

/** The one mod that has a part in the generation, for a fault that no name leads to. */
function onlyMod(engine: Engine): Place | undefined {
  const paths = [...engine.service(ScriptFiles).seen].filter((path) => path.endsWith("/modworldgenmain.lua"));
  return paths.length === 1 ? { path: paths[0] } : undefined;
}

function holds(engine: Engine, setPiece: string, prefab: string): boolean {
  const lookUp = engine.global("package", "loaded", "map/object_layout", "LayoutForDefinition");
  let parts: unknown[] = [];
  engine.guard(() => {
    const layout = call(lookUp, setPiece);
    if (layout instanceof Table) parts = [layout.get("layout"), layout.get("count")];
  });
  return parts.some((part) => part instanceof Table && part.get(prefab) !== undefined);
}

function isRequiredAtSea({ files }: Engine, prefab: string): boolean {
  return files.exists(SEA_ROOMS) && files.source(SEA_ROOMS).includes(`"${prefab}"`);
}

function shortfall(engine: Engine, failures: Attempt[], prefab: string): Verdict | undefined {
  const counts = failures.flatMap(({ required }) => required.get(prefab) ?? []);
  if (counts.length * 2 <= failures.length || counts.some(({ wanted, found }) => found >= wanted)) return undefined;
  // Our geometry decides which land is sunk and how wide the sea is, so no mod answers for a prefab that it does not name.
  const hadNoGround = failures.some(({ groundless }) => groundless.has(prefab));
  if ((hadNoGround || isRequiredAtSea(engine, prefab)) && findName(engine, prefab) === undefined) return undefined;
  const most = Math.max(...counts.map(({ found }) => found));
  const lack = most === 0 ? "was never placed" : `is needed ${counts[0].wanted} times, and was placed ${most} at most`;
  const unplaced = new Set(failures.flatMap((attempt) => [...attempt.unplaced]));
  const setPiece = [...unplaced].find((name) => holds(engine, name, prefab));
  const noSpace = setPiece === undefined ? "" : `: no room had space for the set piece "${setPiece}"`;
  const cause = hadNoGround ? ": its ground was impassable, or cut off from the mainland" : noSpace;
  const message = `${CANNOT}: in ${failures.length} attempts, the required prefab "${prefab}" ${lack}${cause}`;
  const place = (setPiece && findName(engine, setPiece)) || findName(engine, prefab, /required/) || onlyMod(engine);
  const problem: Problem = { kind: "worldgen", severity: "error", message, frames: [], ...place };
  return { problem, needsLuck: hadNoGround || setPiece !== undefined || most > 0 };
}

/** The fault behind a row of failed attempts: a prefab that most of them lacked, and that none had enough of. */
export function whyNoWorld(engine: Engine, failures: Attempt[]): Verdict | undefined {
  const prefabs = new Set(failures.flatMap(({ required }) => [...required.keys()]));
  const [verdict] = [...prefabs].flatMap((prefab) => shortfall(engine, failures, prefab) ?? []);
  if (verdict !== undefined || !failures.every(({ reason }) => reason.startsWith("No start location"))) return verdict;
  const message = `${CANNOT}: in ${failures.length} attempts, it had no multiplayer_portal or spawnpoint_multiplayer`;
  return {
    problem: { kind: "worldgen", severity: "error", message, frames: [], ...onlyMod(engine) },
    needsLuck: false,
  };
}
