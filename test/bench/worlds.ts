import { buildSync } from "esbuild";
import { packagePath } from "../../src/package-root.ts";
import { benchFile, median, type Row, run, timeRow } from "./measure.ts";

const BUNDLE = packagePath(".build", "world-process.js");

/** Takes one measurement of world-process.ts in a process of its own, bundled as the command is. */
export function inWorld(...args: string[]): Record<string, number> {
  const entryPoints = [benchFile("world-process.ts")];
  buildSync({ entryPoints, outfile: BUNDLE, bundle: true, format: "esm", platform: "node", packages: "external" });
  return JSON.parse(run([process.execPath, "--expose-gc", BUNDLE, ...args]).stdout);
}

export function* busyWorld(game: string): Generator<Row> {
  const crowds = { none: "A player and 100 awake creatures", hunters: "The same in an endless fight" };
  for (const [hunters, name] of Object.entries(crowds)) {
    const runs = [1, 2, 3].map(() => inWorld("busy", game, hunters));
    yield timeRow(name, median(runs.map((each) => each.seconds)), "real time", runs[0].gameSeconds, "at most 0.1");
  }
}

export function* scaling(game: string): Generator<Row> {
  const [few, many] = ["100", "1000"].map((count) => inWorld("awake", game, count).seconds);
  yield timeRow("1,000 awake creatures", many, "100 at that density", few, "at most 12");
  const { without, asleep } = inWorld("asleep", game);
  yield timeRow("A player and 10,000 entities asleep", asleep, "without them", without, "about 1");
}

export function* memory(game: string): Generator<Row> {
  const { early, late } = inWorld("days", game);
  const [measured, baseline] = [`${Math.round(late)} MB`, `after two: ${Math.round(early)} MB`];
  yield { name: "Heap after ten game days", measured, baseline, ratio: late / early, target: "about 1" };
}
