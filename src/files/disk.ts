import { closeSync, type Dirent, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { toBytes } from "../vm/index.ts";
import { readable } from "./encoding.ts";
import { type Entry, type File, Folder } from "./folder.ts";
import { reading } from "./input-error.ts";
import { checkSize, FILE_LIMITS } from "./limits.ts";

// Paths here are strings of bytes, so that names in a legacy encoding survive.

function forSystem(path: string): Buffer {
  return Buffer.from(path, "latin1");
}

function realPath(path: string): string {
  return realpathSync.native(forSystem(path), "latin1");
}

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Bytes that can be read a piece at a time. */
export interface Readable {
  readonly location: string;
  readonly size: number;
  slice(start: number, length: number): Buffer;
}

export class DiskFile implements File, Readable {
  readonly kind = "file";

  constructor(
    readonly name: string,
    private readonly path: string,
  ) {}

  get location(): string {
    return readable(this.path);
  }

  get stamp(): string {
    const { size, mtimeMs } = reading(this.location, () => statSync(forSystem(this.path)));
    return `${size} ${mtimeMs}`;
  }

  get size(): number {
    return reading(this.location, () => statSync(forSystem(this.path)).size);
  }

  read(limit: number = FILE_LIMITS.fileBytes): Uint8Array {
    return this.slice(0, Number.POSITIVE_INFINITY, limit);
  }

  slice(start: number, length: number, limit: number = FILE_LIMITS.fileBytes): Buffer {
    const { location } = this;
    return reading(location, () => {
      const descriptor = openSync(forSystem(this.path), "r");
      try {
        const available = Math.max(0, Math.min(length, fstatSync(descriptor).size - start));
        checkSize(location, available, limit);
        const bytes = Buffer.allocUnsafeSlow(available);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, available, start));
      } finally {
        closeSync(descriptor);
      }
    });
  }
}

/** `trail` holds the real path of each folder from the root down to this one. */
function listedFolder(name: string, trail: readonly string[], confined: boolean): Folder {
  const path = trail[trail.length - 1];
  const location = readable(path);
  const entryFor = (item: Dirent): Entry | undefined => {
    const { name } = item;
    let target = path + sep + name;
    let type: Pick<Dirent, "isFile" | "isDirectory"> = item;
    if (item.isSymbolicLink()) {
      try {
        target = realPath(target);
        type = statSync(forSystem(target));
      } catch {
        return { kind: "refused", name, reason: "leads nowhere" };
      }
      if (confined && !isWithin(trail[0], target)) return { kind: "refused", name, reason: "leads out of the mod" };
      if (trail.includes(target)) return { kind: "refused", name, reason: "leads back to a folder that holds it" };
    }
    if (type.isDirectory()) return listedFolder(name, [...trail, target], confined);
    // A pipe or a device could block a read for ever.
    return type.isFile() ? new DiskFile(name, target) : undefined;
  };
  return new Folder(name, location, () =>
    reading(location, () => readdirSync(forSystem(path), { withFileTypes: true, encoding: "latin1" })).flatMap(
      (item) => entryFor(item) ?? [],
    ),
  );
}

/** A folder on disk. When it is `confined`, symbolic links that lead out of it are not followed. */
export function diskFolder(path: string, { confined = false }: { confined?: boolean } = {}): Folder {
  const root = reading(path, () => realPath(toBytes(path)));
  return listedFolder(toBytes(basename(path)), [root], confined);
}

export function diskFile(path: string): DiskFile {
  return new DiskFile(toBytes(basename(path)), toBytes(path));
}

export function kindOnDisk(path: string): "file" | "folder" | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isDirectory() ? "folder" : status?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}
