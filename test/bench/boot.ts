import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { COMMAND } from "../support/command.ts";
import { benchFile, inTurns, type Row, run, timeRow } from "./measure.ts";
import { inWorld } from "./worlds.ts";

const MEGABYTE_LIMIT = 600;

function start(args: string[], cache: string, nodeOptions: string[] = []): ReturnType<typeof run> {
  return run([process.execPath, ...nodeOptions, COMMAND, "run", ...args], { DSTSIM_CACHE: cache });
}

function* rows(game: string, folder: string): Generator<Row> {
  const list = join(folder, "scripts.txt");
  writeFileSync(list, globSync("**/*.lua", { cwd: game, absolute: true }).join("\n"));
  const loadAll = (): number => run(["lua5.1", "-e", `for f in io.lines([[${list}]]) do loadfile(f) end`]).seconds;
  const cache = join(folder, "cache");
  const [joins, nothing] = [benchFile("scenarios", "join.lua"), benchFile("scenarios", "nothing.lua")];
  const onGame = [joins, "--game", game];
  const cold = (): number => {
    rmSync(cache, { recursive: true, force: true });
    return start(onGame, cache).seconds;
  };
  const [empty, coldBaseline] = inTurns([cold, loadAll], 3);
  yield timeRow("Start to a forest with a player, empty cache", empty, "lua5.1 loadfile", coldBaseline, "at most 10");

  start([joins, "--builtin"], cache);
  const timers = [onGame, [nothing, "--builtin"], [joins, "--builtin"]].map(
    (args) => (): number => start(args, cache).seconds,
  );
  const [warm, builtin, joined, baseline] = inTurns([...timers, loadAll], 7);
  yield timeRow("The same, warm cache", warm, "lua5.1 loadfile", baseline, "at most 2");
  yield timeRow("Start to a world on the built-in library", builtin, "lua5.1 loadfile", baseline, "at most 0.3");
  yield timeRow("The same with a player", joined, "lua5.1 loadfile", baseline);
  yield timeRow("Reset between tests", inWorld("reset", game).seconds, "warm start", warm, "at most 0.05");

  const report = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const megabytes = Number(start(onGame, cache, ["--import", report]).stdout) / 1024;
  const measured = `${Math.round(megabytes)} MB`;
  const ratio = megabytes / MEGABYTE_LIMIT;
  yield { name: "Peak memory, warm start", measured, baseline: `${MEGABYTE_LIMIT} MB`, ratio, target: "under 1" };
}

export function* boot(game: string): Generator<Row> {
  const folder = mkdtempSync(join(tmpdir(), "dstsim-bench-"));
  try {
    yield* rows(game, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
