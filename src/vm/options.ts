export interface VmOptions {
  /** Whether hot functions are compiled to JavaScript. */
  jit: boolean;
  /** Whether every function is, at its first call. */
  eagerJit: boolean;
  /** Told of each file that the cache lacked. */
  onCompile?: (chunkName: string) => void;
}

/** Settings for every Lua state of the process. */
export const vmOptions: VmOptions = {
  jit: process.env.DSTSIM_NO_JIT !== "1",
  eagerJit: false,
};
