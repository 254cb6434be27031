import { homedir } from "node:os";
import { resolve } from "node:path";
import { diskFile, kindOnDisk } from "./disk.ts";
import { BYTE_ORDER_MARK_WARNING, decodeSource } from "./encoding.ts";
import { InputError } from "./input-error.ts";
import { FILE_LIMITS } from "./limits.ts";

/**
 * The absolute form of a path as a user typed it. If nothing is there, it is tried without what shells leave behind:
 * the quotes of "Copy as path" or of cmd's `"C:\mod\"`, an unexpanded `~`, and Windows paths under WSL or Git Bash.
 */
export function userPath(typed: string): string {
  const bare = typed
    .trim()
    .replace(/^"|"$/g, "")
    .replace(/^~(?=$|[\\/])/, () => homedir());
  const slashed = bare.replaceAll("\\", "/");
  const mounted = slashed.replace(/^([A-Za-z]):\//, (_, drive: string) => `/mnt/${drive.toLowerCase()}/`);
  return resolve([typed, bare, slashed, mounted].find((path) => path !== "" && kindOnDisk(path)) ?? typed);
}

/** Reads a Lua file that the user named, such as a scenario. */
export function readUserSource(typed: string, warn?: (message: string) => void): Uint8Array {
  const path = userPath(typed);
  const kind = kindOnDisk(path);
  if (kind !== "file") throw new InputError(`${typed} ${kind ? "is a folder, not a Lua file" : "does not exist"}.`);
  const source = decodeSource(diskFile(path).read(FILE_LIMITS.sourceBytes));
  if ("refusal" in source) throw new InputError(`${typed} ${source.refusal}`);
  if (source.hasByteOrderMark) warn?.(`${typed} ${BYTE_ORDER_MARK_WARNING}`);
  return source.code;
}
