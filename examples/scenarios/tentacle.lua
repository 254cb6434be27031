-- dstsim run examples/scenarios/tentacle.lua
-- It lies buried until something comes in reach, and can be hurt only once it is out.

local player = sim.join("wilson")
local health = player.components.health
local tentacle = sim.spawn("tentacle", 2, 0)
assert(tentacle.sg:HasStateTag("invisible"))

sim.wait_until(function()
    return health:IsHurt()
end)
print("damage", health.maxhealth - health.currenthealth)

tentacle.components.combat:GetAttacked(player, TUNING.TENTACLE_HEALTH)
sim.advance(5)
local meat = 0
for _, item in ipairs(TheSim:FindEntities(2, 0, 0, 10)) do
    meat = meat + (item.prefab == "monstermeat" and 1 or 0)
end
print("monster meat", meat)
assert(meat == 2)
