/** The machine's real files, streams and shell, for trusted code. */
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { constants as osConstants, tmpdir } from "node:os";
import { join } from "node:path";
import { isatty } from "node:tty";
import { toBytes, toText } from "../bytes.ts";
import {
  catchFileError,
  type FileBacking,
  FileError,
  type FileHost,
  MemoryFile,
  type OpenMode,
} from "./file-backing.ts";

const BUFFER_SIZE = 1 << 16;
const RETRY_MILLISECONDS = 2;

export function systemPath(path: string): Buffer {
  return Buffer.from(path.split("\0", 1)[0], "latin1");
}

/** Runs a Node.js file call as C would: it blocks until it can go on, and fails with a FileError. */
export function systemCall<T>(action: () => T): T {
  for (;;) {
    try {
      return action();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code === undefined || syscall === undefined) throw error;
      if (code !== "EAGAIN") throw new FileError(code);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

class SystemFile implements FileBacking {
  constructor(
    private readonly descriptor: number,
    private readonly isSeekable: boolean,
  ) {}

  read(position: number, count: number): string {
    const buffer = Buffer.allocUnsafe(count);
    const length = catchFileError(
      () => systemCall(() => readSync(this.descriptor, buffer, 0, count, this.isSeekable ? position : null)),
      (error) => {
        // Windows reports the end of a pipe as an error.
        if (error.code === "EOF") return 0;
        throw error;
      },
    );
    return buffer.toString("latin1", 0, length);
  }

  write(position: number, bytes: string): void {
    const buffer = Buffer.from(bytes, "latin1");
    for (let done = 0; done < buffer.length; ) {
      const at = this.isSeekable ? position + done : null;
      done += systemCall(() => writeSync(this.descriptor, buffer, done, buffer.length - done, at));
    }
  }

  size(): number | undefined {
    return this.isSeekable ? fstatSync(this.descriptor).size : undefined;
  }

  close(): void {
    systemCall(() => closeSync(this.descriptor));
  }
}

/** Buffered as in C: by the line on a terminal, otherwise by the block. */
class StandardOutput extends SystemFile {
  private pending = "";
  private isTerminal: boolean | undefined;

  override write(_position: number, bytes: string): void {
    if (this.isTerminal === undefined) {
      this.isTerminal = isatty(1);
      process.once("exit", () => this.flush());
    }
    this.pending += bytes;
    if (this.pending.length >= BUFFER_SIZE || (this.isTerminal && bytes.includes("\n"))) this.flush();
  }

  flush(): void {
    const { pending } = this;
    this.pending = "";
    catchFileError(
      () => super.write(0, pending),
      (error) => {
        // Nobody is reading any more. A C program is ended by SIGPIPE here.
        if (error.code === "EPIPE") process.exit(128 + osConstants.signals.SIGPIPE);
        throw error;
      },
    );
  }
}

export const standardOutput = new StandardOutput(1, false);

class StandardInput extends SystemFile {
  override read(position: number, count: number): string {
    standardOutput.flush();
    return super.read(position, count);
  }
}

/** Runs a command to its end. The status is encoded as by C's `system`. */
export function runShell(
  command: string,
  pipes: { input?: string; capture?: boolean } = {},
): { status: number; output: string } {
  standardOutput.flush();
  const { status, signal, stdout } = spawnSync(toText(command.split("\0", 1)[0]) || "exit", {
    shell: true,
    input: pipes.input,
    stdio: [pipes.input === undefined ? "inherit" : "pipe", pipes.capture ? "pipe" : "inherit", "inherit"],
    encoding: "latin1",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const output = stdout ?? "";
  if (status === null) return { status: signal === null ? -1 : osConstants.signals[signal], output };
  return { status: process.platform === "win32" ? status : status << 8, output };
}

/** The input of a command, which runs when the file is closed. */
class CommandInput extends MemoryFile {
  constructor(private readonly command: string) {
    super();
  }

  close(): void {
    runShell(this.command, { input: this.content });
  }
}

export function createTemporaryFile(): string {
  const path = join(tmpdir(), `lua_${randomUUID().slice(0, 8)}`);
  closeSync(openSync(path, "wx", 0o600));
  return toBytes(path);
}

function open(path: string, mode: OpenMode): FileBacking {
  let flags = mode.writable ? (mode.readable ? constants.O_RDWR : constants.O_WRONLY) : constants.O_RDONLY;
  if (mode.create) flags |= constants.O_CREAT;
  if (mode.truncate) flags |= constants.O_TRUNC;
  if (mode.append) flags |= constants.O_APPEND;
  const descriptor = systemCall(() => openSync(systemPath(path), flags));
  return new SystemFile(descriptor, fstatSync(descriptor).isFile());
}

export const systemFiles: FileHost = {
  open,
  stdin: new StandardInput(0, false),
  stdout: standardOutput,
  stderr: new SystemFile(2, false),
  spawn: (command, writable) =>
    writable ? new CommandInput(command) : new MemoryFile(runShell(command, { capture: true }).output),
};
