export { type Animation, animationsBelow, animationsIn } from "./anim-file.ts";
export { diskFolder } from "./disk.ts";
export { BYTE_ORDER_MARK_WARNING, decodeSource, readable } from "./encoding.ts";
export { type FileNotice, FileSystem, type FoundFile } from "./file-system.ts";
export type { File, Folder } from "./folder.ts";
export { findGame, type Game, openGame } from "./game.ts";
export { InputError } from "./input-error.ts";
export { findMods, type Mod, openMod, openMods } from "./mod.ts";
export { readUserSource, userPath } from "./user-file.ts";
