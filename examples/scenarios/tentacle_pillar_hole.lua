-- dstsim run examples/scenarios/tentacle_pillar_hole.lua --world cave
-- Two linked holes carry a player across. Once their time is up, an arrival brings both pillars back.

local player = sim.join("wilson")
player.components.health:SetInvincible(true)
local here = sim.spawn("tentacle_pillar_hole", 5, 0)
local there = sim.spawn("tentacle_pillar_hole", 45, 0)
here.components.teleporter:Target(there)
there.components.teleporter:Target(here)

there:ListenForEvent("doneteleporting", function(_, traveller)
    print("arrived", traveller.prefab)
end)
here.components.teleporter:Activate(player)
there:LongUpdate(TUNING.TENTACLE_PILLAR_ARM_EMERGE_TIME)
sim.advance(6)

assert(not here:IsValid() and not there:IsValid())
print("pillars", #TheSim:FindEntities(25, 0, 0, 30, { "tentacle_pillar" }))
