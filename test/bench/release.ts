// The baseline: the last release, taken from the repository's history and built beside this tree.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { benchFile, run } from "./measure.ts";

const COMMIT = "f51f6cc";

/** The folder of the release, with its command built. */
export function release(): string {
  const root = packagePath(".build", `release-${COMMIT}`);
  if (existsSync(join(root, "dist", "index.js"))) return root;
  mkdirSync(root, { recursive: true });
  const input = execFileSync("git", ["archive", COMMIT], { cwd: packagePath(), maxBuffer: 1 << 28 });
  execFileSync("tar", ["x"], { cwd: root, input });
  if (!existsSync(join(root, "node_modules")))
    symlinkSync(packagePath("node_modules"), join(root, "node_modules"), "junction");
  execFileSync("npm", ["run", "-s", "bundle"], { cwd: root });
  return root;
}

export const releaseCommand = (): string => join(release(), "dist", "dstsim.cjs");

/** The unit that targets count time in. */
export function releaseWarmStart(game: string): number {
  return run([process.execPath, releaseCommand(), "run", benchFile("scenarios", "join.lua"), "--game", game]).seconds;
}
