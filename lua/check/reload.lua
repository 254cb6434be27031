-- Saves a world that holds the mods' prefabs, and loads it into a fresh Lua state.
local check = ...
local scene = check.load("scene")
local prefab = check.load("prefab")
local items = check.load("items")

local reload = {}

local ITEMS_CARRIED = 8

---@param names string[]
function reload.with(names)
  local player = scene.player()
  check.doing("filling the world before a save")
  local carried = 0
  for _, inst in ipairs(prefab.spread(names)) do
    local item = inst:IsValid() and inst.components.inventoryitem
    if item and item.canbepickedup and carried < ITEMS_CARRIED then
      carried = carried + 1
      local copy = SpawnPrefab(inst.prefab)
      local _ = items.equip(player, copy) or copy:IsValid() and not copy:IsInLimbo() and items.give(player, copy)
    end
  end
  sim.advance(1)
  check.doing("saving the world and loading it again")
  sim.reload()
  check.doing("running the world after a reload")
  sim.advance(3)
  check.doing("saving the world after a reload")
  sim.save()
  local client = sim.clients()[1]
  if client ~= nil then
    check.doing("the player leaves")
    client:leave()
    sim.advance(2)
  end
end

return reload
