import { readdirSync } from "node:fs";
import { COMMAND } from "../support/command.ts";
import { benchFile, inTurns, type Row, run, timeRow } from "./measure.ts";

function compare(name: string): Row {
  const file = benchFile("programs", name);
  const outputs = new Set<string>();
  const timer = (command: string[]) => (): number => {
    const { seconds, stdout } = run([...command, file]);
    outputs.add(stdout);
    return seconds;
  };
  const [ours, reference] = inTurns([timer([process.execPath, COMMAND, "lua"]), timer(["lua5.1"])], 3);
  if (outputs.size > 1) throw new Error(`${name} printed different results: ${[...outputs].join(" ")}`);
  return timeRow(name, ours, "lua5.1", reference);
}

export function* programs(): Generator<Row> {
  const ratios: number[] = [];
  for (const name of readdirSync(benchFile("programs"))) {
    const row = compare(name);
    ratios.push(row.ratio);
    yield row;
  }
  const ratio = ratios.reduce((product, each) => product * each) ** (1 / ratios.length);
  yield { name: "Lua programs, geometric mean", measured: "", baseline: "lua5.1", ratio, target: "at most 3" };
}
