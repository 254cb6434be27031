import type { Table } from "./table.ts";
import type { Value } from "./value.ts";

export interface VmOptions {
  /** Whether hot functions are compiled to JavaScript. */
  jit: boolean;
  /** Whose functions all are, at their first call. */
  eagerJit: "no chunk" | "files" | "every chunk";
  /** Whether the frames of an error list their locals, where those are known. */
  keepLocals: boolean;
  /** Told by the interpreter of each computed key that a table lacked. */
  onMiss: ((table: Table, key: Value) => void) | undefined;
  /** Told of each file that the cache lacked. */
  onCompile?: (chunkName: string) => void;
}

/** Settings for every Lua state of the process. */
export const vmOptions: VmOptions = {
  jit: process.env.DSTSIM_NO_JIT !== "1",
  eagerJit: "no chunk",
  keepLocals: false,
  onMiss: undefined,
};

function interpreting<T>(changes: Partial<VmOptions>, body: () => T): T {
  const before = { ...vmOptions };
  Object.assign(vmOptions, { jit: false, ...changes });
  try {
    return body();
  } finally {
    Object.assign(vmOptions, before);
  }
}

/** Runs `body` on the interpreter, so that every Lua frame of an error has its locals. Compiled code is kept. */
export function withLocals<T>(body: () => T): T {
  return interpreting({ keepLocals: true }, body);
}

/** Runs `body` on the interpreter, which tells of each computed key that a table lacks. */
export function withMisses<T>(onMiss: VmOptions["onMiss"], body: () => T): T {
  return interpreting({ onMiss }, body);
}
