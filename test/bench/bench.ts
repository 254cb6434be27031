// `npm run bench [-- NAME...]`: each figure beside its baseline from the same run, as a Markdown table.
import { input, lacks } from "../support/inputs.ts";
import { coldStart, warmStart } from "./boot.ts";
import type { Row } from "./measure.ts";
import { programs } from "./programs.ts";
import { reading } from "./reading.ts";
import { realSave } from "./real-save.ts";
import { oneLine, search, searchMemory } from "./search.ts";
import { worldgen } from "./worldgen.ts";
import { busyWorld, fight, furtherWorld, idle, memory, restore, scaling, sleepers } from "./worlds.ts";

const GAME = "game/714014";
const BENCHMARKS: Record<string, (game: string) => Iterable<Row>> = {
  programs,
  coldStart,
  warmStart,
  busyWorld,
  fight,
  idle,
  furtherWorld,
  restore,
  scaling,
  sleepers,
  memory,
  search,
  searchMemory,
  oneLine,
  realSave,
  worldgen,
  reading,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown !== undefined) {
  console.error(`No benchmark is called ${unknown}. There are: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

console.log("| Benchmark | Measured | Baseline | Ratio | Target |\n|---|---|---|---|---|");
for (const name of names) {
  if (name !== "programs" && lacks(GAME)) console.error(`Skipped ${name}: no game scripts at ${input(GAME)}`);
  else {
    for (const row of BENCHMARKS[name](input(GAME))) {
      console.log(
        `| ${[row.name, row.measured, row.baseline, row.ratio.toPrecision(3), row.target ?? ""].join(" | ")} |`,
      );
    }
  }
}
console.log(`\nThis took ${Math.round(process.uptime())} s.`);
