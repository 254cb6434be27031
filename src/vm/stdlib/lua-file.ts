import { checkStringSize } from "../limits.ts";
import { toNumber } from "../numbers.ts";
import { type FileBacking, FileError, type OpenMode } from "./file-backing.ts";

const BLOCK_SIZE = 1 << 16;
const LONGEST_NUMBER = 200;
const NUMBER = /^[-+]?(?:0x[\da-f]*\.?[\da-f]*(?:p[-+]?\d+)?|inf(?:inity)?|nan|\d*\.?\d*(?:e[-+]?\d+)?)/i;

/** Undefined for a mode that C would refuse. */
export function parseMode(text: string): OpenMode | undefined {
  const kind = text[0];
  if (kind !== "r" && kind !== "w" && kind !== "a") return undefined;
  const both = text.includes("+");
  const create = kind !== "r";
  return { readable: both || !create, writable: both || create, create, truncate: kind === "w", append: kind === "a" };
}

/** An open file, as C's FILE is: a position and a read buffer over a backing. */
export class LuaFile {
  isClosed = false;
  /** Read from the backing but not yet by Lua; it ends at `backingPosition`. */
  private ahead = "";
  private backingPosition = 0;

  constructor(
    private readonly backing: FileBacking,
    private readonly mode: Pick<OpenMode, "readable" | "writable"> & { append?: boolean },
    readonly isStandard = false,
  ) {
    if (mode.append && !mode.readable) this.backingPosition = backing.size() ?? 0;
  }

  readLine(): string | undefined {
    const newline = this.fillToNewline();
    if (newline >= 0) return this.take(newline + 1).slice(0, -1);
    return this.take(this.ahead.length) || undefined;
  }

  /** Undefined at the end of the file, even for a count of 0. */
  readBytes(count: number): string | undefined {
    while (this.ahead.length < Math.max(count, 1) && this.fill() !== "");
    return this.ahead === "" ? undefined : this.take(count);
  }

  readAll(): string {
    return this.readBytes(Number.POSITIVE_INFINITY) ?? "";
  }

  readNumber(): number | undefined {
    do this.ahead = this.ahead.replace(/^[\t-\r ]+/, "");
    while (this.ahead.length < LONGEST_NUMBER && !/[\t-\r ]/.test(this.ahead) && this.fill() !== "");
    return toNumber(this.take(NUMBER.exec(this.ahead)?.[0].length ?? 0));
  }

  write(bytes: string): void {
    if (!this.mode.writable) throw new FileError("EBADF");
    const position = (this.mode.append ? this.backing.size() : undefined) ?? this.position;
    this.backing.write(position, bytes);
    this.moveTo(position + bytes.length);
  }

  seek(whence: string, offset: number): number {
    const size = this.backing.size();
    if (size === undefined) throw new FileError("ESPIPE");
    const position = offset + (whence === "set" ? 0 : whence === "end" ? size : this.position);
    if (position < 0) throw new FileError("EINVAL");
    this.moveTo(position);
    return position;
  }

  flush(): void {
    this.backing.flush?.();
  }

  close(): void {
    this.isClosed = true;
    this.backing.close?.();
  }

  private get position(): number {
    return this.backingPosition - this.ahead.length;
  }

  private moveTo(position: number): void {
    this.backingPosition = position;
    this.ahead = "";
  }

  /** Reads one more block, and gives it. */
  private fill(): string {
    if (!this.mode.readable) throw new FileError("EBADF");
    const block = this.backing.read(this.backingPosition, BLOCK_SIZE);
    checkStringSize(this.ahead.length + block.length);
    this.backingPosition += block.length;
    this.ahead += block;
    return block;
  }

  private fillToNewline(): number {
    let block = this.ahead;
    while (!block.includes("\n")) {
      block = this.fill();
      if (block === "") break;
    }
    return this.ahead.indexOf("\n");
  }

  private take(count: number): string {
    const taken = this.ahead.slice(0, count);
    this.ahead = this.ahead.slice(taken.length);
    return taken;
  }
}
