import { InputError } from "./input-error.ts";

export const MEGABYTE: number = 1024 * 1024;

export const FILE_LIMITS = {
  /** Any one file that is read, on disk or unpacked from a zip. */
  fileBytes: 128 * MEGABYTE,
  sourceBytes: 32 * MEGABYTE,
  /** All the entries of one zip, unpacked. */
  unpackedBytes: 4096 * MEGABYTE,
  filesInMod: 60_000,
  folderDepth: 64,
} as const;

export function checkSize(what: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new InputError(`${what} is ${Math.ceil(bytes / MEGABYTE)} MB, over the limit of ${limit / MEGABYTE} MB.`);
}
