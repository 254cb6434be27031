import { digest, readCached, writeCached } from "../disk-cache.ts";
import { asByteString } from "./bytes.ts";
import { compile } from "./compiler/compile.ts";
import { type ChunkRecord, FORMAT_VERSION, type FunctionBody } from "./compiler/format.ts";
import { SourceError } from "./compiler/lexer.ts";
import { LuaError } from "./errors.ts";
import { vmOptions } from "./options.ts";
import { Proto } from "./proto.ts";
import { shortSource } from "./short-source.ts";

/** Lua 5.1 allows a longer chunk name in a syntax error than elsewhere. */
const SYNTAX_NAME_SIZE = 80;

/** One compiled source text. It holds no Lua values, so states share it. */
export class Chunk {
  readonly name: string;
  readonly record: ChunkRecord;
  readonly main: Proto;
  /** How often each line ran, when lines are counted. */
  readonly hits: Float64Array;
  isLibrary = false;
  private readonly compiled: Buffer;

  constructor(name: string, compiled: Buffer) {
    this.name = name;
    this.compiled = compiled;
    this.record = JSON.parse(compiled.toString("latin1", compiled.lastIndexOf("\n")));
    this.main = new Proto(this, this.record.main);
    this.hits = new Float64Array(this.record.coveredLines.reduce((size, line) => Math.max(size, line + 1), 0));
  }

  body(start: number, end: number): FunctionBody {
    return JSON.parse(this.compiled.toString("latin1", start, end));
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
  private readonly latest = new Map<string, { key: string; chunk: Chunk }>();

  constructor(countLines: boolean) {
    this.countLines = countLines;
  }

  /** Bytes are taken for a file's, and cached. A string is taken for generated text, and is not. */
  load(source: Uint8Array | string, name: string): Chunk {
    if (typeof source === "string") return new Chunk(name, compileNamed(source, name, this.countLines));
    const key = `compiled-${FORMAT_VERSION}/${digest(source)}${this.countLines ? "-lines" : ""}`;
    const known = this.latest.get(name);
    if (known?.key === key) return known.chunk;
    let compiled = readCached(key);
    if (compiled === undefined) {
      vmOptions.onCompile?.(name);
      compiled = compileNamed(source, name, this.countLines);
      writeCached(key, compiled);
    }
    const chunk = new Chunk(name, compiled);
    this.latest.set(name, { key, chunk });
    return chunk;
  }
}
