/** What `io` needs from the place where files are kept. Paths and contents are Lua byte strings. */
import { checkStringSize } from "../limits.ts";
import type { Results } from "../value.ts";

export interface FileBacking {
  /** Up to `count` bytes, or "" at the end. A stream ignores `position`. */
  read(position: number, count: number): string;
  write(position: number, bytes: string): void;
  /** Undefined for a stream, which cannot seek. */
  size(): number | undefined;
  flush?(): void;
  close?(): void;
}

/** C's mode string, taken apart. */
export interface OpenMode {
  readable: boolean;
  writable: boolean;
  /** "w" and "a" create a missing file. */
  create: boolean;
  truncate: boolean;
  append: boolean;
}

export interface FileHost {
  /** Throws a FileError if the file cannot be opened. */
  open(path: string, mode: OpenMode): FileBacking;
  stdin: FileBacking;
  stdout: FileBacking;
  stderr: FileBacking;
  /** Without this there is no `io.popen`. */
  spawn?(command: string, writable: boolean): FileBacking;
}

const SYSTEM_ERRORS: Record<string, [number, string]> = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EIO: [5, "Input/output error"],
  EBADF: [9, "Bad file descriptor"],
  EACCES: [13, "Permission denied"],
  EEXIST: [17, "File exists"],
  EXDEV: [18, "Invalid cross-device link"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory"],
  EINVAL: [22, "Invalid argument"],
  EMFILE: [24, "Too many open files"],
  ENOSPC: [28, "No space left on device"],
  ESPIPE: [29, "Illegal seek"],
  EROFS: [30, "Read-only file system"],
  EPIPE: [32, "Broken pipe"],
  ENAMETOOLONG: [36, "File name too long"],
  ENOTEMPTY: [39, "Directory not empty"],
};

/** A failure that Lua sees as `nil, message, number`. `code` is a C name such as "ENOENT". */
export class FileError extends Error {
  readonly errno: number;

  constructor(readonly code: string) {
    const [errno, message] = SYSTEM_ERRORS[code] ?? [SYSTEM_ERRORS.EIO[0], code];
    super(message);
    this.errno = errno;
  }
}

/** Runs `action`, and hands a FileError to `recover`. */
export function catchFileError<T>(action: () => T, recover: (error: FileError) => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof FileError) return recover(error);
    throw error;
  }
}

export function reportingFailure(action: () => Results, path?: string): Results {
  return catchFileError(action, ({ message, errno }) => [
    undefined,
    path === undefined ? message : `${path}: ${message}`,
    errno,
  ]);
}

export class MemoryFile implements FileBacking {
  constructor(public content = "") {}

  read(position: number, count: number): string {
    return this.content.slice(position, position + count);
  }

  write(position: number, bytes: string): void {
    const { content } = this;
    checkStringSize(position + bytes.length);
    this.content =
      position >= content.length
        ? content.padEnd(position, "\0") + bytes
        : content.slice(0, position) + bytes + content.slice(position + bytes.length);
  }

  size(): number {
    return this.content.length;
  }
}

/** A stream that hands on each line once it is complete, or flushed. */
export class LineStream implements FileBacking {
  private unfinished = "";

  constructor(private readonly emit: (line: string) => void) {}

  read(): string {
    return "";
  }

  write(_position: number, bytes: string): void {
    checkStringSize(this.unfinished.length + bytes.length);
    const lines = bytes.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) this.emit(line);
  }

  size(): undefined {
    return undefined;
  }

  flush(): void {
    if (this.unfinished !== "") this.write(0, "\n");
  }
}
