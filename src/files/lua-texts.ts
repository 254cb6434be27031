import type { Folder } from "./folder.ts";

/** The path and the bytes of each Lua file below a folder. */
export function* luaTexts(folder: Folder): Generator<[path: string, text: string]> {
  for (const [path, file] of folder.files()) {
    if (path.endsWith(".lua")) yield [path, Buffer.from(file.read()).toString("latin1")];
  }
}
