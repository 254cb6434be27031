import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { openGame } from "../../src/files/index.ts";
import { packagePath } from "../../src/package-root.ts";
import { benchFile, inTurns, type Row, run, timeRow } from "./measure.ts";
import { releaseWarmStart } from "./release.ts";

const BUNDLE = packagePath(".build", "reading-process.js");
/** As in the processes of a check. */
const WORKERS_HEAP = "--max-semi-space-size=32";
const OF_A_MOD = /^(prefabs|components|stategraphs|widgets|brains)\/(?!skin)\w+\.lua$/;

/** A mod that replaces the game's own files, which are real code at any size. Taken by name, so folders mix. */
function writeMod(game: string, folder: string, lines: number): void {
  const nameOf = (path: string): string => path.replace(/^.*\/(SG)?/, "");
  const files = [...openGame(game).scripts.files()].filter(([path]) => OF_A_MOD.test(path));
  let left = lines;
  for (const [path, file] of files.sort(([a], [b]) => nameOf(a).localeCompare(nameOf(b)))) {
    if (left <= 0) break;
    const bytes = file.read();
    mkdirSync(dirname(join(folder, "scripts", path)), { recursive: true });
    writeFileSync(join(folder, "scripts", path), bytes);
    left -= bytes.filter((byte) => byte === 10).length;
  }
  writeFileSync(join(folder, "modinfo.lua"), "api_version = 10 dst_compatible = true all_clients_require_mod = true");
  writeFileSync(join(folder, "modmain.lua"), "");
}

export function* reading(game: string): Generator<Row> {
  const entryPoints = [benchFile("reading-process.ts")];
  buildSync({ entryPoints, outfile: BUNDLE, bundle: true, format: "esm", platform: "node", packages: "external" });
  const folder = mkdtempSync(join(tmpdir(), "dstsim-reading-"));
  try {
    const timers = [40_000, 100_000, 400_000].map((lines) => {
      const mod = join(folder, `lines-${lines}`);
      writeMod(game, mod, lines);
      return () => Number(run([process.execPath, WORKERS_HEAP, BUNDLE, game, mod]).stdout);
    });
    const warmStart = (): number => releaseWarmStart(game);
    // These fill the caches.
    timers[0]();
    warmStart();
    const [small, middle, large, start] = inTurns([...timers, warmStart]);
    yield timeRow("Reading 100,000 lines", middle, "the release's warm start", start, "at most 2");
    yield timeRow("Reading 400,000 lines", large, "40,000 lines", small, "at most 12");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
