-- dstsim run examples/scenarios/shadowchesspieces.lua
-- LevelUp does all the work: do not set `level` first. In play, a piece grows when another kind dies near it.

sim.join("wilson")
local rook = sim.spawn("shadow_rook", 30, 0)
rook:LevelUp(2)
print("rook", rook.level, rook.components.health.maxhealth)
rook:Remove()

local knight = sim.spawn("shadow_knight", 30, 0)
local bishop = sim.spawn("shadow_bishop", 35, 0)
bishop.components.health:Kill()
sim.wait_until(function()
    return knight.level == 2
end, 15)
print("knight", knight.level, knight.components.health.maxhealth)
