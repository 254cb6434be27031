import { argumentError, checkString, optString } from "../arguments.ts";
import { raise } from "../errors.ts";
import type { LuaState } from "../state.ts";
import type { Table } from "../table.ts";
import { native, type Results, Userdata, type Value } from "../value.ts";
import {
  catchFileError,
  type FileBacking,
  FileError,
  type FileHost,
  LineStream,
  MemoryFile,
  reportingFailure,
} from "./file-backing.ts";
import { asFile, checkOpenFile, close, createFileMetatable, flush, lines, read, write } from "./file-methods.ts";
import { libraryOf } from "./library.ts";
import { LuaFile, parseMode } from "./lua-file.ts";
import { systemFiles } from "./system-files.ts";

type Handle = Userdata<LuaFile>;
type Direction = "input" | "output";

class Io {
  readonly metatable = createFileMetatable();
  readonly current: Record<Direction, Handle>;

  constructor(private readonly host: FileHost) {
    this.current = { input: this.standard(host.stdin, false), output: this.standard(host.stdout, true) };
  }

  standard(backing: FileBacking, writable: boolean): Handle {
    return this.handle(new LuaFile(backing, { readable: !writable, writable }, true));
  }

  handle(file: LuaFile): Handle {
    return new Userdata(file, this.metatable);
  }

  open(path: string, modeText: string): Handle {
    const mode = parseMode(modeText);
    if (mode === undefined) throw new FileError("EINVAL");
    return this.handle(new LuaFile(this.host.open(path, mode), mode));
  }

  openOrRaise(name: Value, modeText: string): Handle {
    const path = checkString(name, 1);
    return catchFileError(
      () => this.open(path, modeText),
      (error) => argumentError(1, `${path}: ${error.message}`),
    );
  }

  currentFile(direction: Direction): LuaFile {
    const file = this.current[direction].data;
    return file.isClosed ? raise(`standard ${direction} file is closed`) : file;
  }

  redirect(direction: Direction, target: Value): Handle {
    if (typeof target === "string" || typeof target === "number") {
      this.current[direction] = this.openOrRaise(target, direction === "input" ? "r" : "w");
    } else if (target !== undefined) {
      checkOpenFile(target);
      this.current[direction] = target as Handle;
    }
    return this.current[direction];
  }
}

/** No file exists and none can be made; what is written to the standard streams is printed. */
function withoutFiles(state: LuaState): FileHost {
  const printed = new LineStream((line) => state.print(line));
  return {
    open: (_path, mode) => {
      throw new FileError(mode.create ? "EACCES" : "ENOENT");
    },
    stdin: new MemoryFile(),
    stdout: printed,
    stderr: printed,
  };
}

function fileType(...args: Value[]): Value {
  if (args.length === 0) argumentError(1, "value expected");
  const file = asFile(args[0]);
  return file && (file.isClosed ? "closed file" : "file");
}

/** The `io` library. `overrides` replaces parts of the state's usual host, such as how files are opened. */
export function openIo(state: LuaState, overrides: Partial<FileHost> = {}): Table {
  const host = { ...(state.trusted ? systemFiles : withoutFiles(state)), ...overrides };
  const io = new Io(host);
  // The registry keeps the current files within a checkpoint's reach.
  state.registry.set("_IO", new Userdata(io));
  state.registry.set("FILE*", io.metatable);
  const library = libraryOf({
    close: (...args) => close(checkOpenFile(args.length === 0 ? io.current.output : args[0])),
    flush: () => flush(io.currentFile("output")),
    input: (target) => io.redirect("input", target),
    lines: (name) =>
      name === undefined ? lines(checkOpenFile(io.current.input), false) : lines(io.openOrRaise(name, "r").data, true),
    open: (name, mode) => {
      const path = checkString(name, 1);
      return reportingFailure(() => io.open(path, optString(mode, 2, "r")), path);
    },
    output: (target) => io.redirect("output", target),
    read: (...formats) => read(io.currentFile("input"), formats, 1),
    tmpfile: () => io.handle(new LuaFile(new MemoryFile(), { readable: true, writable: true })),
    type: fileType,
    write: (...values) => write(io.currentFile("output"), values, 1),
  });
  library.set("stdin", io.current.input);
  library.set("stdout", io.current.output);
  library.set("stderr", io.standard(host.stderr, true));
  const { spawn } = host;
  if (spawn !== undefined)
    library.set(
      "popen",
      native((command, mode) => popen(io, spawn, command, mode)),
    );
  return library;
}

function popen(io: Io, spawn: NonNullable<FileHost["spawn"]>, commandValue: Value, modeValue: Value): Results {
  const command = checkString(commandValue, 1);
  const mode = optString(modeValue, 2, "r");
  return reportingFailure(() => {
    if (mode !== "r" && mode !== "w") throw new FileError("EINVAL");
    const writable = mode === "w";
    return io.handle(new LuaFile(spawn(command, writable), { readable: !writable, writable }));
  }, command);
}
