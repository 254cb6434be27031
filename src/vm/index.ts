// The typed bridge: all that the layers above know of the VM.
export {
  argumentError,
  checkFunction,
  checkInteger,
  checkNumber,
  checkString,
  checkTable,
  optInteger,
  optNumber,
  optString,
  selflessMethods,
  typeError,
} from "./arguments.ts";
export { toBytes, toText } from "./bytes.ts";
export { call, callAll, callMethod, toDisplayString } from "./calls.ts";
export { makeResumable, sharedChunks } from "./chunk.ts";
export type * as Ast from "./compiler/ast.ts";
export { SourceError } from "./compiler/lexer.ts";
export { parse } from "./compiler/parser.ts";
export { Coverage, executableLines } from "./coverage.ts";
export { functionOrigin, getEnvironment, setEnvironment } from "./environment.ts";
export { LuaError, raise, TracedError } from "./errors.ts";
export { Interop, type JsValue, type LuaProxy } from "./interop/interop.ts";
export { giveShortcut } from "./interpreter/calling.ts";
export { exposeLocals } from "./jit/tiering.ts";
export { Journal, type Version } from "./journal/journal.ts";
export { intern, type Key } from "./key.ts";
export { asStep, LimitError, type Limits, poll, renewStep, withLimits } from "./limits.ts";
export { numberToString, toNumber } from "./numbers.ts";
export { index, metamethod, setIndex } from "./operators.ts";
export { vmOptions, withLocals, withMisses } from "./options.ts";
export { callWithPrelude } from "./prelude/prelude.ts";
export { Random } from "./random.ts";
export {
  type FrameAtDepth,
  formatTraceback,
  functionAtLevel,
  innermostFrameFrom,
  type StackFrame,
  stackFrames,
} from "./stack.ts";
export { LuaState } from "./state.ts";
export {
  type FileBacking,
  FileError,
  LineStream,
  MemoryFile,
  type OpenMode,
} from "./stdlib/file-backing.ts";
export { hashString } from "./stdlib/game.ts";
export { openIo } from "./stdlib/io.ts";
export { loadFile } from "./stdlib/load-file.ts";
export { standardOutput } from "./stdlib/system-files.ts";
export { Table } from "./table.ts";
export { namesChanged } from "./tables/differences.ts";
export { Coroutine } from "./thread.ts";
export { LuaFunction, NONE, native, type Results, truthy, typeName, Userdata, type Value } from "./value.ts";
