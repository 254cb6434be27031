-- dstsim run examples/scenarios/hallucinations.lua
-- Apparitions are local to a player's machine, so a dedicated server has to be given the component.

local player = sim.join("wilson")
if TheWorld.components.hallucinations == nil then
    TheWorld:AddComponent("hallucinations")
    TheWorld:PushEvent("playeractivated", player)
end
local hallucinations = TheWorld.components.hallucinations

sim.advance(25)
assert(hallucinations:GetDebugString():find("0 shadowskittish"), "a sane player sees nothing")

player.components.sanity:SetPercent(0.5)
sim.wait_until(function()
    return hallucinations:GetDebugString():find("1 shadowskittish")
end, 25)
print("at half sanity:" .. hallucinations:GetDebugString())
