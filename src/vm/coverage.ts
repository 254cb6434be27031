import { asByteString } from "./bytes.ts";
import { Chunk, ChunkStore } from "./chunk.ts";
import { compile } from "./compiler/compile.ts";
import { SourceError } from "./compiler/lexer.ts";

/** Counts how often lines run, over every state that is given it. */
export class Coverage {
  readonly includes: (chunkName: string) => boolean;
  private readonly store = new ChunkStore(true);
  private readonly chunks = new Set<Chunk>();

  constructor(includes: (chunkName: string) => boolean) {
    this.includes = includes;
  }

  load(source: Uint8Array | string, name: string): Chunk {
    const chunk = this.store.load(source, name);
    this.chunks.add(chunk);
    return chunk;
  }

  /** What has run since the last call, by chunk: 2n for line n, and 2n + 1 for the function that begins there. */
  take(): Map<string, number[]> {
    const taken = new Map<string, number[]>();
    for (const { name, hits } of this.chunks) {
      const marks = taken.get(name) ?? [];
      for (let at = 0; at < hits.length; at++) if (hits[at] > 0) marks.push(at);
      if (marks.length > 0) taken.set(name, marks);
      hits.fill(0);
    }
    return taken;
  }

  /** The lines of a loaded chunk on which a statement begins, each with the first line of its function. */
  linesOf(chunkName: string): [line: number, fn: number][] {
    const chunk = [...this.chunks].findLast(({ name }) => name === chunkName);
    if (chunk === undefined) return [];
    const owners = new Int32Array(chunk.hits.length);
    const protos = [...chunk.main.outline().p];
    for (const proto of protos) {
      const { lineDefined, lastLineDefined, p } = proto.outline();
      owners.fill(lineDefined, lineDefined + 1, lastLineDefined + 1);
      protos.push(...p);
    }
    return chunk.record.coveredLines.map((line) => [line, owners[line]]);
  }

  /** For each chunk loaded so far, the hits of each line on which a statement begins. */
  get files(): Map<string, Map<number, number>> {
    const files = new Map<string, Map<number, number>>();
    for (const { name, record, hits } of this.chunks) {
      const lines = files.get(name) ?? new Map<number, number>();
      for (const line of record.coveredLines) lines.set(line, (lines.get(line) ?? 0) + hits[2 * line]);
      files.set(name, lines);
    }
    return files;
  }
}

/** The lines that coverage would count in this source; none if it does not compile. */
export function executableLines(source: Uint8Array | string): number[] {
  try {
    return new Chunk("", compile(asByteString(source), true)).record.coveredLines.sort((a, b) => a - b);
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}
