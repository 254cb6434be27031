import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { packagePath } from "../../src/package-root.ts";
import { vmPlugin } from "../../tools/vm-plugin.ts";
import { benchFile, inTurns, median, type Row, RUNS, run, sizeRow, timeRow } from "./measure.ts";
import { release } from "./release.ts";

type Figures = Record<string, number>;

/** Has world-process.ts import the release's sources. */
const fromRelease: Plugin = {
  name: "release",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/\.\.\/src\// }, ({ path, importer }) =>
      importer.endsWith("world-process.ts")
        ? { path: join(release(), path.slice("../../".length).replace("checkpoints/", "")) }
        : undefined,
    );
  },
};

/** world-process.ts, bundled as that tree bundles its command. */
async function bundle(root: string, plugin: Plugin): Promise<string> {
  const outfile = join(root, ".build", "world-process.js");
  const entryPoints = [benchFile("world-process.ts")];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins: [plugin],
  });
  return outfile;
}

const [OURS, RELEASED] = [await bundle(packagePath(), vmPlugin), await bundle(release(), fromRelease)];

const measure = (file: string, args: string[]): Figures =>
  JSON.parse(run([process.execPath, "--expose-gc", file, ...args]).stdout);

/** Takes one measurement of world-process.ts in a process of its own. */
export const inWorld = (...args: string[]): Figures => measure(OURS, args);

/** The medians of this tree and of the release, taken in turns. */
function compared(name: string, game: string, argument = ""): Figures[] {
  for (const file of [OURS, RELEASED]) measure(file, ["fillCache", game]);
  const rounds = Array.from({ length: RUNS }, () =>
    [OURS, RELEASED].map((file) => measure(file, [name, game, argument])),
  );
  return [0, 1].map((tree) =>
    Object.fromEntries(
      Object.keys(rounds[0][tree]).map((key) => [key, median(rounds.map((round) => round[tree][key]))]),
    ),
  );
}

function againstRelease(name: string, [ours, released]: Figures[], key: string, target?: string): Row {
  return timeRow(name, ours[key], "the release", released[key], target);
}

export function* busyWorld(game: string): Generator<Row> {
  yield againstRelease("A player and 100 awake creatures", compared("busy", game), "seconds", "at most 0.4");
}

export function* fight(game: string): Generator<Row> {
  yield againstRelease("100 creatures in an endless fight", compared("busy", game, "hunters"), "seconds");
}

export function* idle(game: string): Generator<Row> {
  const name = "An idle player with a remote client and its HUD";
  yield againstRelease(name, compared("idle", game), "seconds", "at most 0.333");
}

export function* furtherWorld(game: string): Generator<Row> {
  const figures = compared("further", game);
  yield againstRelease("A further world: `sim.reload`", figures, "reload", "at most 0.333");
  yield againstRelease("A further world: other options", figures, "other", "at most 0.333");
  yield againstRelease("A further world: an edited mod", figures, "edited", "at most 0.333");
}

export function* restore(game: string): Generator<Row> {
  const figures = compared("reset", game);
  yield againstRelease("Restoring a checkpoint, dedicated server", figures, "seconds");
  yield againstRelease("Restoring a checkpoint, with a client", figures, "withClient");
}

export function* scaling(game: string): Generator<Row> {
  const row = (name: string, file: string, target?: string): Row => {
    const [few, many] = inTurns(["100", "1000"].map((count) => () => measure(file, ["awake", game, count]).seconds));
    return timeRow(name, many, "100 at that density", few, target);
  };
  yield row("1,000 awake creatures", OURS, "at most 12");
  yield row("The same under the release", RELEASED);
}

export function* sleepers(game: string): Generator<Row> {
  const { without, asleep } = inWorld("asleep", game);
  yield timeRow("A player and 10,000 entities asleep", asleep, "without them", without, "about 1");
}

export function* memory(game: string): Generator<Row> {
  const { early, late } = inWorld("days", game);
  yield sizeRow("Heap after ten game days", late, "after two", early, "about 1");
}
