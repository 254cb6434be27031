import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { FileSystem, findGame, openGame, openMod } from "../../src/files/index.ts";
import { folderWith } from "../support/cli.ts";

const bytes = (text: string) => Buffer.from(text);
const SCRIPTS = {
  "scripts/main.lua": bytes("main"),
  "scripts/gamelogic.lua": bytes(""),
  "scripts/mods.lua": bytes(""),
};
const GAME = "steamapps/common/Don't Starve Together";

const under = (folder: string, files: object) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
const install = (folder: string) =>
  under(folder, {
    "version.txt": "123456\r\n",
    "data/databundles/scripts.zip": zipSync(SCRIPTS),
    "data/databundles/images.zip": zipSync({ "images/packed.tex": bytes("packed") }),
    "data/images/loose.tex": "loose",
  });
const textAt = (game, path: string) => Buffer.from(new FileSystem(game).read(path) ?? []).toString();

describe("a game that is named", () => {
  it.each([
    ["", "install"],
    ["/data", "install"],
    ["/data/databundles/", "install"],
    ["/data/databundles/scripts.zip", "zip"],
  ])("is found from the install folder + '%s'", (below, form) => {
    const game = openGame(join(folderWith(install("游戏 Don't")), "游戏 Don't") + below);
    expect([game.form, textAt(game, "scripts/main.lua")]).toEqual([form, "main"]);
  });

  it("has its build, and its assets both loose and bundled", () => {
    const game = openGame(join(folderWith(install("g")), "g"));
    expect([game.build, textAt(game, "images/loose.tex"), textAt(game, "images/packed.tex")]).toEqual([
      "123456",
      "loose",
      "packed",
    ]);
  });

  it.each(["", "scripts"])("is found in unpacked scripts, from '%s'", (below) => {
    expect(textAt(openGame(join(folderWith(SCRIPTS), below)), "scripts/main.lua")).toBe("main");
  });

  it("is refused with the cause", () => {
    const folder = folderWith({ "cut.zip": zipSync(SCRIPTS).subarray(0, 60) });
    expect(() => openGame(folder)).toThrow(`--game ${folder} is not the game`);
    expect(() => openGame(join(folder, "none"))).toThrow("does not exist");
    expect(() => openGame(join(folder, "cut.zip"))).toThrow("cut short");
  });
});

describe("Steam", () => {
  const computer = (platform, home: string, env = {}) => ({
    platform,
    home,
    env: { "ProgramFiles(x86)": home, ...env },
  });

  it.each([
    ["win32", `Steam/${GAME}`],
    ["linux", `.local/share/Steam/${GAME}`],
    ["linux", `Steam/${GAME} Dedicated Server`],
    ["darwin", `Library/Application Support/Steam/${GAME}/dontstarve_steam.app/Contents`],
  ])("is searched on %s, in %s", (platform, folder) => {
    expect(findGame({}, computer(platform, folderWith(install(folder))))?.build).toBe("123456");
  });

  it("is searched in its other libraries, past a folder that an uninstall left", () => {
    const library = folderWith(install(`游戏 库/${GAME}`));
    const listing = `"libraryfolders"\r\n{\r\n"1"\r\n{\r\n"path"\t\t${JSON.stringify(join(library, "游戏 库"))}\r\n}\r\n}`;
    const home = folderWith({ "Steam/steamapps/libraryfolders.vdf": listing, [`Steam/${GAME}/mods/a.txt`]: "" });
    expect(findGame({}, computer("linux", home))?.location).toContain("游戏 库");
  });

  it("gives way to $DST_GAME, and both to --builtin", () => {
    const here = computer("linux", folderWith(install(`Steam/${GAME}`)), { DST_GAME: folderWith(SCRIPTS) });
    expect([findGame({}, here)?.form, findGame({ builtin: true }, here)]).toEqual(["folder", undefined]);
  });

  it("supplies a Workshop mod by its id", () => {
    const home = folderWith({ "Steam/steamapps/workshop/content/322330/42/modinfo.lua": "" });
    expect(openMod("workshop-42", computer("linux", home)).root).toBe("../mods/workshop-42/");
  });
});
