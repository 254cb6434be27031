import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND } from "../support/command.ts";
import { input, lacks } from "../support/inputs.ts";
import { inTurns, type Row, RUNS, run, runWithPeak, sizeRow, timeRow } from "./measure.ts";
import { releaseCommand, releaseWarmStart } from "./release.ts";

const MOD = "mods/michelePerilli+dst-mods+dreadstone-kit";
const EPISODES = 150;

export function* oneLine(game: string): Generator<Row> {
  const mod = mkdtempSync(join(tmpdir(), "dstsim-bench-"));
  try {
    const about = 'name = "One line" description = "" author = "" version = "1"';
    writeFileSync(
      join(mod, "modinfo.lua"),
      `${about} api_version = 10 dst_compatible = true all_clients_require_mod = true`,
    );
    writeFileSync(join(mod, "modmain.lua"), "TUNING.WILSON_HEALTH = 200");
    const timers = [
      () => run([process.execPath, COMMAND, "check", mod, "--game", game, "--fresh"]).seconds,
      () => releaseWarmStart(game),
    ];
    // These fill the caches.
    for (const timer of timers) timer();
    const [check, start] = inTurns(timers, RUNS + 2);
    yield timeRow("`check` on a one-line mod", check, "the release's warm start", start, "at most 5");
  } finally {
    rmSync(mod, { recursive: true });
  }
}

export function* search(game: string): Generator<Row> {
  if (lacks(MOD)) {
    console.error(`Skipped search: no mod at ${input(MOD)}`);
    return;
  }
  const check = ["check", input(MOD), "--game", game, "--json"];
  const play = (episodes: number) =>
    run([process.execPath, COMMAND, ...check, "--runs", `${episodes}`, "--workers", "1"], {}, [0, 1]);
  // These fill the cache with what is worked out once for a build.
  play(1);
  releaseWarmStart(game);

  const { seconds, stdout } = play(EPISODES);
  const played: number = JSON.parse(stdout).search.episodes;
  const row = timeRow(
    "An episode of `check`, boots included",
    seconds / played,
    "the release's warm start",
    releaseWarmStart(game),
  );
  yield { ...row, measured: `${row.measured} (${(played / seconds).toFixed(1)} a second)` };
}

export function* searchMemory(game: string): Generator<Row> {
  if (lacks(MOD)) {
    console.error(`Skipped searchMemory: no mod at ${input(MOD)}`);
    return;
  }
  const check = ["check", input(MOD), "--game", game];
  const commands = [
    [COMMAND, ...check, "--fresh"],
    [releaseCommand(), ...check],
  ];
  const caches = mkdtempSync(join(tmpdir(), "dstsim-bench-"));
  try {
    // The first run of each fills its cache.
    for (const name of ["Peak memory of a first `check`, per worker", "The same with a warm cache"]) {
      const [ours, released] = commands.map(
        (command, at) => runWithPeak(command, { DSTSIM_CACHE: join(caches, `${at}`) }).megabytes,
      );
      yield sizeRow(name, ours, "the release", released, "at most 500 MB");
    }
  } finally {
    rmSync(caches, { recursive: true });
  }
}
