import { packagePath } from "../../src/package-root.ts";

/** The built command. */
export const COMMAND = packagePath("dist", "dstsim.cjs");
