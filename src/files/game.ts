import { dirname } from "node:path";
import { diskFile, diskFolder, kindOnDisk } from "./disk.ts";
import { readable } from "./encoding.ts";
import { type File, type Folder, mergedFolder } from "./folder.ts";
import { InputError } from "./input-error.ts";
import { type Computer, steamInstalls, thisComputer } from "./steam.ts";
import { userPath } from "./user-file.ts";
import { zipFolder } from "./zip.ts";

/** The user's copy of the game. */
export interface Game {
  readonly form: "install" | "zip" | "folder";
  /** An absolute path from which `openGame` opens it again. */
  readonly location: string;
  /** From an install's version.txt. The scripts alone do not name their build. */
  readonly build?: string;
  readonly scripts: Folder;
  /** An install's `data` folder with its bundles. Without it, only the scripts are at hand. */
  readonly assets?: Folder;
}

const ENTRY_SCRIPTS = ["main.lua", "gamelogic.lua", "mods.lua"];

function scriptsIn(folder: Folder | undefined): Folder | undefined {
  return [folder, folder?.folder("scripts")].find((scripts) => ENTRY_SCRIPTS.every((name) => scripts?.file(name)));
}

function isAssetBundle({ name }: File): boolean {
  return name.endsWith(".zip") && name !== "scripts.zip";
}

/** `root` holds `data`, or on macOS an application that does. */
function installIn(root: Folder, location: string): Game | undefined {
  const applications = root.subfolders().filter(({ name }) => name.endsWith(".app"));
  for (const contents of [root, ...[root, ...applications].map((folder) => folder.folder("Contents"))]) {
    const data = contents?.folder("data");
    const bundles = data?.folder("databundles");
    const zip = bundles?.file("scripts.zip");
    const scripts = scriptsIn(zip ? zipFolder(zip) : data?.folder("scripts"));
    if (!data || !scripts) continue;
    const version = root.file("version.txt") ?? contents?.file("version.txt");
    const assets = mergedFolder("data", data.location, () => [
      data,
      ...[...(bundles?.files().values() ?? [])].filter(isAssetBundle).map(zipFolder),
    ]);
    return { form: "install", location, build: version && /\d+/.exec(readable(version.read()))?.[0], scripts, assets };
  }
  return undefined;
}

function gameAt(location: string): Game | undefined {
  if (kindOnDisk(location) === "file") {
    const scripts = scriptsIn(zipFolder(diskFile(location)));
    return scripts && { form: "zip", location, scripts };
  }
  const folder = diskFolder(location);
  // People also point at `data`, at `databundles`, or at the folder of the executable.
  const above = /[\\/](data([\\/]databundles)?|bin|bin64)$/i.exec(location);
  const root = above ? location.slice(0, above.index) || dirname(location) : location;
  const install = installIn(above ? diskFolder(root) : folder, root);
  if (install) return install;
  const zip = folder.file("scripts.zip");
  const scripts = scriptsIn(folder) ?? scriptsIn(zip && zipFolder(zip));
  return scripts && { form: "folder", location, scripts };
}

/** Opens an install, a scripts.zip or an unpacked scripts folder. `origin` says where the path came from. */
export function openGame(typed: string, origin: string = "--game"): Game {
  const location = userPath(typed);
  if (typed === "" || !kindOnDisk(location)) throw new InputError(`${origin} ${typed} does not exist.`);
  const game = gameAt(location);
  if (game) return game;
  throw new InputError(
    `${origin} ${typed} is not the game: expected an install folder, its data/databundles/scripts.zip, ` +
      "or an unpacked scripts folder with main.lua in it.",
  );
}

/** The game to use: the one named, else $DST_GAME, else a Steam install. Undefined means the built-in library. */
export function findGame(
  options: { game?: string; builtin?: boolean } = {},
  computer: Computer = thisComputer(),
): Game | undefined {
  if (options.builtin) return undefined;
  if (options.game !== undefined) return openGame(options.game);
  if (computer.env.DST_GAME) return openGame(computer.env.DST_GAME, "$DST_GAME");
  for (const install of steamInstalls(computer)) {
    // Uninstalling leaves the folder behind, with the user's mods in it.
    const game = gameAt(install);
    if (game) return game;
  }
  return undefined;
}
