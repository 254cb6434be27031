import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const root = process.env.DSTSIM_INPUTS ?? join(homedir(), ".cache", "dstsim-inputs");

/** The path of an outside input such as "game/714014". */
export const input = (name: string) => join(root, name);

/** For `describe.skipIf(lacks("game/714014"))`. */
export const lacks = (...names: string[]) => !names.every((name) => existsSync(input(name)));

/** Sweeps that take minutes run only under `npm run test:full`. */
export const fullRun = process.env.DSTSIM_FULL === "1" || process.env.MODE === "full";
