import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { kindOnDisk } from "./disk.ts";
import { userPath } from "./user-file.ts";

/** What decides where Steam is. */
export interface Computer {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

export function thisComputer(): Computer {
  return { platform: process.platform, home: homedir(), env: process.env };
}

const GAME_ID = "322330";
const INSTALL_FOLDERS = ["Don't Starve Together", "Don't Starve Together Dedicated Server"];

function steamFromRegistry(): string[] {
  try {
    const query = ["query", "HKCU\\Software\\Valve\\Steam", "/v", "SteamPath"];
    const answer = execFileSync("reg", query, { encoding: "utf8", stdio: "pipe", timeout: 5000 });
    return (
      /REG_SZ\s+(.+)/
        .exec(answer)
        ?.slice(1)
        .map((path) => path.trim()) ?? []
    );
  } catch {
    return [];
  }
}

/** The places where Steam or SteamCMD is usually installed. */
export function steamRoots({ platform, home, env }: Computer): string[] {
  if (platform === "win32") {
    const programs = [env["ProgramFiles(x86)"], env.ProgramFiles].filter((folder) => folder !== undefined);
    return [...programs.map((folder) => join(folder, "Steam")), ...steamFromRegistry()];
  }
  if (platform === "darwin") return [join(home, "Library", "Application Support", "Steam"), join(home, "Steam")];
  return [
    join(home, ".steam", "steam"),
    join(env.XDG_DATA_HOME || join(home, ".local", "share"), "Steam"),
    join(home, ".var", "app", "com.valvesoftware.Steam", ".local", "share", "Steam"),
    join(home, "snap", "steam", "common", ".local", "share", "Steam"),
    join(home, "Steam"),
    ...(env.WSL_DISTRO_NAME ? ["/mnt/c/Program Files (x86)/Steam"] : []),
  ];
}

/** Both forms of libraryfolders.vdf: `"path" "D:\\Games"` today, `"1" "D:\\Games"` before 2021. */
function listedLibraries(root: string): string[] {
  return ["steamapps", "config"].flatMap((folder) => {
    try {
      const text = readFileSync(join(root, folder, "libraryfolders.vdf"), "utf8");
      const paths = text.matchAll(/"(?:path|\d+)"[ \t]+"((?:[^"\\]|\\.)*)"/gi);
      return Array.from(paths, ([, path]) => path.replace(/\\(.)/g, "$1")).filter((path) => /[\\/]/.test(path));
    } catch {
      return [];
    }
  });
}

/** The `steamapps` folder of each Steam library that exists. */
export function steamLibraries(computer: Computer): string[] {
  const libraries = steamRoots(computer)
    .flatMap((root) => [root, ...listedLibraries(root)])
    .map((library) => join(userPath(library), "steamapps"))
    .filter((folder) => kindOnDisk(folder) === "folder");
  return [...new Set(libraries.map((folder) => realpathSync(folder)))];
}

function inLibraries(computer: Computer, places: string[][]): string[] {
  const libraries = steamLibraries(computer);
  return places
    .flatMap((place) => libraries.map((library) => join(library, ...place)))
    .filter((folder) => kindOnDisk(folder) === "folder");
}

/** The install folders of the game, then those of the dedicated server. */
export function steamInstalls(computer: Computer): string[] {
  return inLibraries(
    computer,
    INSTALL_FOLDERS.map((name) => ["common", name]),
  );
}

/** The folder of a Workshop mod that Steam has downloaded. */
export function workshopFolder(id: string, computer: Computer): string | undefined {
  const older = INSTALL_FOLDERS.map((name) => ["common", name, "mods", `workshop-${id}`]);
  return inLibraries(computer, [["workshop", "content", GAME_ID, id], ...older])[0];
}

/** The id of a mod in Steam's Workshop folder, or in a dedicated server's `ugc_mods`. */
export function workshopIdOf(path: string): string | undefined {
  return new RegExp(`[\\\\/]${GAME_ID}[\\\\/](\\d+)$`).exec(path)?.[1];
}
