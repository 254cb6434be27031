-- dstsim run examples/scenarios/bigshadowtentacle.lua
-- It lashes whoever stands in reach, and vanishes once they get away.

local player = sim.join("wilson")
local health = player.components.health
local tentacle = sim.spawn("bigshadowtentacle", 2, 0)

sim.wait_until(function()
    return health:IsHurt()
end)
print("damage", health.maxhealth - health.currenthealth)

sim.place(player, -20, 0)
sim.wait_until(function()
    return not tentacle:IsValid()
end, 15)
print("gone")
