// A compiled chunk is its functions laid end to end, so that a body is decoded only when it is first called. After the
// last newline comes the ChunkRecord, as JSON.

/** Raise this with any change to what the compiler emits: it keys the cache. */
export const FORMAT_VERSION = 6;

/** An instruction is this many numbers: opcode, A, B and C. */
export const WORDS = 4;

/** Null is nil, and an empty array is infinity, which JSON lacks. */
export type Constant = null | boolean | number | string | [];

export type TemplateValue = boolean | number | string | Template;

/** A constructor of constants alone: the sizes of the two parts, the items, and the keys and values in turn. */
export type Template = [arraySize: number, hashSize: number, items: TemplateValue[], fields: TemplateValue[]];

/** A template that is large enough to be worth reading only when its table is first used. */
export type UnreadTemplate = () => Template;

export type LocalRecord = [name: string, register: number, startPc: number, endPc: number, captured: 0 | 1];

/** Where the body is, and each upvalue's source: a register, or the complement of the parent's upvalue. */
export type FunctionRecord = [start: number, end: number, upvalues: number[]];

/** What it takes to run a function. */
export interface FunctionBody {
  code: ArrayLike<number>;
  constants: Constant[];
  templates: Template[];
  functions: FunctionRecord[];
  parameters: number;
  vararg: boolean;
  registers: number;
  firstLine: number;
  lastLine: number;
}

/** What only messages and `debug` need. */
export interface FunctionNames {
  /** By instruction: the change of line. */
  lineSteps: number[];
  locals: LocalRecord[];
  upvalues: string[];
}

export interface ChunkRecord {
  main: FunctionRecord;
  /** The lines that COVER instructions count. */
  coveredLines: number[];
  /** How many counters they use. */
  counters: number;
  namesLocalAccess: boolean;
  namesHooks: boolean;
}
