import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/package-root.ts";

export interface Row {
  name: string;
  measured: string;
  baseline: string;
  ratio: number;
  target?: string;
}

const RUNS = 5;

export const benchFile = (...parts: string[]): string => packagePath("test", "bench", ...parts);

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function run(command: string[], env: NodeJS.ProcessEnv = {}): { seconds: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), {
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

export function timeOf(action: () => void): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** Median seconds of each. They take turns, so that a slow spell of the machine falls on all alike. */
export function inTurns(timers: (() => number)[], runs: number = RUNS): number[] {
  const rounds = Array.from({ length: runs }, () => timers.map((timer) => timer()));
  return timers.map((_, at) => median(rounds.map((round) => round[at])));
}

export function timeRow(name: string, seconds: number, baselineName: string, baseline: number, target?: string): Row {
  const shown = (time: number): string => (time < 0.1 ? `${(time * 1000).toFixed(1)} ms` : `${time.toFixed(2)} s`);
  return {
    name,
    measured: shown(seconds),
    baseline: `${baselineName}: ${shown(baseline)}`,
    ratio: seconds / baseline,
    target,
  };
}
