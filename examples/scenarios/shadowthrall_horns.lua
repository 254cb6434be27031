-- dstsim run examples/scenarios/shadowthrall_horns.lua
-- It leaps at a player who keeps their distance, swallows them, and spits them out.

local player = sim.join("wilson")
player.components.health:SetMaxHealth(1000)
local horns = sim.spawn("shadowthrall_horns", 7, 0)

sim.wait_until(function()
    return player.sg:HasStateTag("devoured")
end)
print("swallowed")
sim.wait_until(function()
    return player.sg:HasStateTag("knockback")
end)
print("spat out", player.components.health.currenthealth)
assert(horns.sg.currentstate.name == "spit")
