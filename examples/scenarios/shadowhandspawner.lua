-- dstsim run examples/scenarios/shadowhandspawner.lua
-- Hands come at night, for the fire of a player who is four days old and at three quarters of their sanity or less.

local player = sim.join("wilson")
player.components.health:SetInvincible(true)
player.components.age:LongUpdate(5 * TUNING.TOTAL_DAY_TIME)
player.components.sanity:SetPercent(0.7)

local fire = sim.spawn("campfire", 3, 0)
fire:DoPeriodicTask(10, function()
    fire.components.fueled:SetPercent(0.5)
    player.components.sanity:SetPercent(0.7)
end)

TheWorld:PushEvent("ms_setclocksegs", { day = 0, dusk = 0, night = 16 })
local hands = sim.wait_until(function()
    return TheWorld.components.shadowhandspawner:GetDebugString()
end, 400)
print(hands)
