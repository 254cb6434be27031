import { digest, readCached, writeCached } from "../disk-cache.ts";
import { asByteString } from "./bytes.ts";
import { compile } from "./compiler/compile.ts";
import { type ChunkRecord, FORMAT_VERSION } from "./compiler/format.ts";
import { SourceError } from "./compiler/lexer.ts";
import { LuaError } from "./errors.ts";
import { vmOptions } from "./options.ts";
import { Proto } from "./proto.ts";
import { shortSource } from "./short-source.ts";
import { running } from "./thread.ts";

/** Lua 5.1 allows a longer chunk name in a syntax error than elsewhere. */
const SYNTAX_NAME_SIZE = 80;

const resumableByPath = new Map<string, { isOn: boolean }>();

function resumableFor(name: string): { isOn: boolean } {
  const path = name.replace(/^@/, "");
  const resumable = resumableByPath.get(path) ?? { isOn: false };
  resumableByPath.set(path, resumable);
  return resumable;
}

/** Keeps a file's functions on the interpreter from now on, where `LuaState.resumes` can have them go on. */
export function makeResumable(path: string): void {
  resumableFor(path).isOn = true;
  running.epoch++;
}

/** One compiled source text. It holds no Lua values, so states share it. */
export class Chunk {
  readonly name: string;
  readonly record: ChunkRecord;
  readonly main: Proto;
  /** When lines are counted: at 2n how often line n ran, and at 2n + 1 the calls of the function that begins there. */
  readonly hits: Float64Array;
  isLibrary = false;
  /** Shared by every version of the file. */
  resumable = { isOn: false };
  readonly compiled: Buffer;

  constructor(name: string, compiled: Buffer) {
    this.name = name;
    this.compiled = compiled;
    this.record = JSON.parse(compiled.toString("latin1", compiled.lastIndexOf("\n")));
    this.main = new Proto(this, this.record.main);
    this.hits = new Float64Array(this.record.counters);
  }
}

function compileNamed(source: Uint8Array | string, name: string, countLines: boolean): Buffer {
  try {
    return compile(asByteString(source), countLines);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new LuaError(`${shortSource(name, SYNTAX_NAME_SIZE)}:${error.line}: ${error.message}`);
  }
}

/** Compiles each file once, and keeps its latest version. */
export class ChunkStore {
  private readonly countLines: boolean;
  private latest = new Map<string, { sourceDigest: string; chunk: Chunk }>();

  constructor(countLines: boolean) {
    this.countLines = countLines;
  }

  /** Bytes are taken for a file's, and cached. A string is taken for generated text, and is not. */
  load(source: Uint8Array | string, name: string): Chunk {
    if (typeof source === "string") return new Chunk(name, compileNamed(source, name, this.countLines));
    const sourceDigest = digest(source);
    const known = this.find(sourceDigest, name);
    if (known !== undefined) return known;
    vmOptions.onCompile?.(name);
    const compiled = compileNamed(source, name, this.countLines);
    writeCached(this.entryName(sourceDigest), compiled);
    return this.keep(sourceDigest, new Chunk(name, compiled));
  }

  /** The chunk of the source with this digest, if it has been compiled before. */
  find(sourceDigest: string, name: string): Chunk | undefined {
    const known = this.latest.get(name);
    if (known?.sourceDigest === sourceDigest) return known.chunk;
    const compiled = readCached(this.entryName(sourceDigest));
    return compiled && this.keep(sourceDigest, new Chunk(name, compiled));
  }

  /** Keeps none of the chunks that `body` is the first to load. */
  withoutKeeping<T>(body: () => T): T {
    const before = new Map(this.latest);
    try {
      return body();
    } finally {
      this.latest = before;
    }
  }

  private entryName(sourceDigest: string): string {
    return `compiled-${FORMAT_VERSION}/${sourceDigest}${this.countLines ? "-lines" : ""}`;
  }

  private keep(sourceDigest: string, chunk: Chunk): Chunk {
    chunk.resumable = resumableFor(chunk.name);
    this.latest.set(chunk.name, { sourceDigest, chunk });
    return chunk;
  }
}

/** For every file whose lines are not counted. */
export const sharedChunks: ChunkStore = new ChunkStore(false);
