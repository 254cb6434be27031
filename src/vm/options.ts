import envPaths from "env-paths";

export interface VmOptions {
  /** Whether hot functions are compiled to JavaScript. */
  jit: boolean;
  /** Whether every function is, at its first call. */
  eagerJit: boolean;
  /** Where compiled scripts are kept between runs; undefined keeps none. */
  cacheFolder: string | undefined;
  /** Told of each file that the cache lacked. */
  onCompile?: (chunkName: string) => void;
}

/** Settings for every Lua state of the process. */
export const vmOptions: VmOptions = {
  jit: process.env.DSTSIM_NO_JIT !== "1",
  eagerJit: false,
  cacheFolder: process.env.DSTSIM_CACHE || envPaths("dstsim", { suffix: "" }).cache,
};
