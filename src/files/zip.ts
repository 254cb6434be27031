import { inflateRawSync } from "node:zlib";
import { DiskFile, type Readable } from "./disk.ts";
import { readable } from "./encoding.ts";
import { type Entry, type File, Folder } from "./folder.ts";
import { InputError } from "./input-error.ts";
import { checkSize, FILE_LIMITS } from "./limits.ts";

// A zip is read in place, one entry at a time: a boot needs a fraction of scripts.zip, and nothing is ever unpacked
// to disk. Offsets are those of the zip format's APPNOTE.

const END_SIGNATURE = "PK\x05\x06";
const END_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
const DIRECTORY_SIGNATURE = 0x02014b50;
const DIRECTORY_HEADER_SIZE = 46;
const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_HEADER_SIZE = 30;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;

interface ZipRecord {
  path: string;
  flags: number;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
  isLink: boolean;
}

function refusal(location: string, cause: string): InputError {
  return new InputError(`Cannot read ${location}: ${cause}.`);
}

function readDirectory(zip: Readable): ZipRecord[] {
  const tailSize = Math.min(zip.size, END_SIZE + LONGEST_COMMENT);
  const tail = zip.slice(zip.size - tailSize, tailSize);
  const end = tailSize < END_SIZE ? -1 : tail.lastIndexOf(END_SIGNATURE, tailSize - END_SIZE, "latin1");
  if (end < 0) throw refusal(zip.location, "it is not a zip file, or it is cut short");
  const count = tail.readUInt16LE(end + 10);
  const start = tail.readUInt32LE(end + 16);
  if (count === 0xffff || start === 0xffffffff)
    throw refusal(zip.location, "it is in the ZIP64 format; unpack it first");
  const directory = zip.slice(start, tail.readUInt32LE(end + 12));
  const records: ZipRecord[] = [];
  for (let at = 0; records.length < count; ) {
    if (at + DIRECTORY_HEADER_SIZE > directory.length || directory.readUInt32LE(at) !== DIRECTORY_SIGNATURE) {
      throw refusal(zip.location, "its list of files is damaged");
    }
    const nameEnd = at + DIRECTORY_HEADER_SIZE + directory.readUInt16LE(at + 28);
    records.push({
      path: directory.toString("latin1", at + DIRECTORY_HEADER_SIZE, nameEnd).replaceAll("\\", "/"),
      flags: directory.readUInt16LE(at + 8),
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      packedSize: directory.readUInt32LE(at + 20),
      size: directory.readUInt32LE(at + 24),
      offset: directory.readUInt32LE(at + 42),
      isLink: (directory.readUInt16LE(at + 40) & FILE_TYPE_MASK) === SYMBOLIC_LINK,
    });
    at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
  }
  return records;
}

class ZippedFile implements File {
  readonly kind = "file";

  constructor(
    readonly name: string,
    private readonly zip: Readable,
    private readonly record: ZipRecord,
  ) {}

  get location(): string {
    return `${this.zip.location}/${readable(this.record.path)}`;
  }

  get stamp(): string {
    return `${this.record.size} ${this.record.checksum}`;
  }

  read(limit: number = FILE_LIMITS.fileBytes): Uint8Array {
    const { flags, method, packedSize, size, offset } = this.record;
    const { location, zip } = this;
    checkSize(location, size, limit);
    if (flags & ENCRYPTED) throw refusal(location, "it is protected by a password");
    if (method !== STORED && method !== DEFLATED)
      throw refusal(location, "it is not packed with Deflate; unpack it first");
    const header = zip.slice(offset, LOCAL_HEADER_SIZE);
    if (header.length === LOCAL_HEADER_SIZE && header.readUInt32LE(0) === LOCAL_SIGNATURE) {
      const start = offset + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
      const packed = zip.slice(start, packedSize);
      const bytes = method === STORED ? packed : inflate(packed, size, location);
      if (bytes?.length === size) return bytes;
    }
    throw refusal(location, "it is damaged");
  }
}

/** Stops at the declared size, so an entry that lies about it cannot fill the memory. */
function inflate(packed: Buffer, size: number, location: string): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(size, 1) });
  } catch (error) {
    const overflows = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    if (overflows) throw refusal(location, "it unpacks to more than it declares");
    return undefined;
  }
}

function pathParts(zip: Readable, { path }: ZipRecord): string[] {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (parts.includes("..") || /^(\/|[A-Za-z]:)/.test(path)) {
    throw refusal(zip.location, `its entry ${JSON.stringify(readable(path))} leads out of the zip`);
  }
  if (parts.length > FILE_LIMITS.folderDepth) {
    throw refusal(zip.location, `it nests folders deeper than the limit of ${FILE_LIMITS.folderDepth}`);
  }
  return parts;
}

function folderOf(name: string, location: string, zip: Readable, members: [string[], ZipRecord][]): Folder {
  return new Folder(name, location, () => {
    const entries: Entry[] = [];
    const nested = new Map<string, [string[], ZipRecord][]>();
    for (const [[name, ...rest], record] of members) {
      if (name === undefined) continue;
      if (rest.length > 0 || record.path.endsWith("/")) {
        if (!nested.get(name)?.push([rest, record])) nested.set(name, [[rest, record]]);
      } else if (record.isLink) entries.push({ kind: "refused", name, reason: "is inside a zip" });
      else entries.push(new ZippedFile(name, zip, record));
    }
    for (const [name, inner] of nested) entries.push(folderOf(name, `${location}/${readable(name)}`, zip, inner));
    return entries;
  });
}

function inMemory(file: File): Readable {
  const { buffer, byteOffset, length } = file.read();
  const bytes = Buffer.from(buffer, byteOffset, length);
  return { location: file.location, size: length, slice: (start, count) => bytes.subarray(start, start + count) };
}

/** The contents of a zip. Throws an InputError if it is damaged, too large, or has an entry that climbs out. */
export function zipFolder(file: File): Folder {
  const zip = file instanceof DiskFile ? file : inMemory(file);
  const records = readDirectory(zip);
  const unpacked = records.reduce((sum, record) => sum + record.size, 0);
  checkSize(`Unpacked, ${zip.location}`, unpacked, FILE_LIMITS.unpackedBytes);
  const members = records.map((record): [string[], ZipRecord] => [pathParts(zip, record), record]);
  return folderOf(file.name.replace(/\.zip$/i, ""), zip.location, zip, members);
}
