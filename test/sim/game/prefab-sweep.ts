import type { Game } from "../../../src/files/index.ts";
import { SimStopped } from "../../../src/sim/fault.ts";
import { Sim } from "../../../src/sim/sim.ts";
import type { Table } from "../../../src/vm/index.ts";

/** The prefabs that cannot work on a running server. Each rule is tried on "FILE NAME". */
const LEFT_OUT: [reason: string, rule: RegExp][] = [
  ["the Forge's and the Gorge's server code is not shipped", /lavaarena|quagmire/],
  ["a second world, or a second copy of a world's own parts", / (world|forest|cave|.*_network|focalpoint|minimap)$/],
];

/** Skins and bundles of assets have no constructor. */
const SPAWNABLE = `
  local list = {}
  for name, prefab in pairs(Prefabs) do
    if prefab.fn ~= nil then list[#list + 1] = debug.getinfo(prefab.fn, "S").source .. " " .. name end
  end
  table.sort(list)
  return list`;

const JOIN = `
  local health = sim.join("wilson").components.health
  health:SetInvincible(true)
  health.SetInvincible = function() end
  sim.advance(1)`;

const SPAWN_RUN_REMOVE = `
  local before = {}
  for guid in pairs(Ents) do before[guid] = true end
  sim.place(AllPlayers[1], 0, 0)
  local inst = SpawnPrefab(...)
  if inst ~= nil and inst:IsValid() and inst.Transform ~= nil then inst.Transform:SetPosition(4, 0, 0) end
  sim.advance(2)
  if inst ~= nil and inst:IsValid() then inst:Remove() end
  sim.tick(2)
  for _, other in ipairs(TheSim:FindEntities(0, 0, 0, 80)) do
    if not before[other.GUID] and other:IsValid() and other.entity:GetParent() == nil then other:Remove() end
  end
  sim.tick(2)`;

const PREFABS_PER_WORLD = 250;

export function spawnablePrefabs(game: Game) {
  const all = (new Sim({ game, allPrefabs: true }).boot().run(SPAWNABLE)[0] as Table).toArray() as string[];
  const kept = all.filter((entry) => !LEFT_OUT.some(([, rule]) => rule.test(entry)));
  return { names: kept.map((entry) => entry.slice(entry.indexOf(" ") + 1)), leftOut: all.length - kept.length };
}

/** Each prefab that ends in an error or a gap. The world starts anew after each, and now and then to stay small. */
export function* failingPrefabs(game: Game, names: string[]): Generator<[name: string, failure: string]> {
  let sim: Sim | undefined;
  for (const [i, name] of names.entries()) {
    if (sim === undefined || i % PREFABS_PER_WORLD === 0) {
      sim = new Sim({ game }).boot();
      sim.run(JOIN);
    }
    try {
      sim.run(SPAWN_RUN_REMOVE, "sweep", name);
    } catch (error) {
      if (!(error instanceof SimStopped)) throw error;
      yield [name, error.message];
      sim = undefined;
    }
  }
}
