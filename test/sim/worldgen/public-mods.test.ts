import { describe, expect, it } from "vitest";
import { createWorld, surveyWorld } from "../../../src/index.ts";
import { fullRun, input, lacks } from "../../support/inputs.ts";

const BIOMES = [
  { mod: "ImKyno+Heap-of-Foods-Beta", area: "SerenityIsland", prefab: "kyno_sugartree" },
  { mod: "PengSU517+tropical-adventures", area: "Volcano ground", prefab: "volcano_shrub" },
  { mod: "DST-Hamlet+PorkLand", preset: "PORKLAND_DEFAULT", area: "Pigtopia", prefab: "pig_shop_deli" },
];

/** How many of a prefab there are in the running world, and how many of them stand in an area. */
const COUNT = `local prefab, area = ...
  local all, inside = 0, 0
  for _, inst in pairs(Ents) do
    if inst.prefab == prefab then
      local id = TheWorld.topology.ids[TheWorld.Map:GetNodeIdAtPoint(inst.Transform:GetWorldPosition())] or ""
      all, inside = all + 1, inside + (id:find(area, 1, true) and 1 or 0)
    end
  end
  return all .. " " .. inside`;

describe.runIf(fullRun).each(BIOMES)("the public mod $mod", ({ mod, preset, area, prefab }) => {
  it.skipIf(lacks("game/740477", `mods/${mod}`))(`generates ${area}, where its ${prefab} stands`, () => {
    const options = { game: input("game/740477"), mods: [input(`mods/${mod}`)], preset };
    const { fromMods, prefabs } = surveyWorld(options);
    expect(fromMods.areas).toContain(area);
    // Their repositories hold the art's sources, and not what is built from those.
    const world = createWorld({ ...options, generate: true, ignore: ["missing-asset"] });
    const [all, inside] = world.run<string>(COUNT, prefab, area).split(" ").map(Number);
    expect(all).toBe(prefabs[prefab]);
    expect(inside).toBeGreaterThan(0);
  });
});

const SMALL_WORLD = "mods/LeeMo123+smaller_world-tiny-world-";

it.skipIf(!fullRun || lacks("game/740477", SMALL_WORLD))(
  "blames no mod for an island that finds no room at sea",
  () => {
    const options = { game: input("game/740477"), mods: [input(SMALL_WORLD)], preset: "MINISEPWORLD" };
    expect(() => surveyWorld(options)).toThrow("may have more luck");
  },
);
