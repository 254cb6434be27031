import { join } from "node:path";
import { type Mod, openGame, openMod } from "../../src/files/index.ts";
import { Sim, type SimOptions } from "../../src/sim/sim.ts";
import { folderWith } from "./cli.ts";
import { input, lacks } from "./inputs.ts";

const GAME = "game/714014";

export const lacksGame = lacks(GAME);
export const onGame = (): SimOptions => ({ game: openGame(input(GAME)) });

/** For `describe.each`: the built-in library, and the game's scripts where they are at hand. */
export const libraries: [name: string, options: () => SimOptions][] = [["the built-in library", () => ({})]];
if (!lacksGame) libraries.push(["the game's scripts", onGame]);

/** A mod that every client loads, unless `flags` says otherwise. Its modmain sees the game's globals. */
export function modWith(name: string, files: Record<string, string>, flags = "all_clients_require_mod = true"): Mod {
  const all = {
    "modinfo.lua": `name = "${name}" description = "" author = "" version = "1" api_version = 10 dst_compatible = true ${flags}`,
    ...files,
    "modmain.lua": `GLOBAL.setmetatable(env, { __index = function(_, k) return GLOBAL.rawget(GLOBAL, k) end }) ${files["modmain.lua"] ?? ""}`,
  };
  const folder = folderWith(Object.fromEntries(Object.entries(all).map(([path, text]) => [`${name}/${path}`, text])));
  return openMod(join(folder, name));
}

/** A networked prefab file. `common` is its line 2, `client` line 3 and `server` line 4. */
export function prefab(name: string, { common = "", client = "", server = "" }): string {
  return `return Prefab("${name}", function() local inst = CreateEntity() inst.entity:AddTransform() inst.entity:AddAnimState() inst.entity:AddNetwork()
    ${common} inst.entity:SetPristine()
    if not TheWorld.ismastersim then ${client} return inst end
    ${server}
    return inst
  end)`;
}

/** A mod with one networked prefab, which has the mod's name. */
export function prefabMod(name: string, parts: Parameters<typeof prefab>[1], modmain = ""): Mod {
  return modWith(name, {
    "modmain.lua": `PrefabFiles = { "${name}" }\n${modmain}`,
    [`scripts/prefabs/${name}.lua`]: prefab(name, parts),
  });
}

export const boot = (options: SimOptions): Sim => new Sim(options).boot();
