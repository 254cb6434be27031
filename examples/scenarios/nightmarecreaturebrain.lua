-- dstsim run examples/scenarios/nightmarecreaturebrain.lua
-- A brain is attached with SetBrain. This one attacks anybody but a player with shadow dominance.

local player = sim.join("wilson")
player:AddTag("shadowdominance")

local nightmare = sim.spawn("crawlingnightmare", 8, 0)
nightmare:SetBrain(require("brains/nightmarecreaturebrain"))
sim.advance(15)
assert(nightmare.brain._harasstarget == player)
assert(not player.components.health:IsHurt())
print("a dominant player is only taunted")

player:RemoveTag("shadowdominance")
sim.wait_until(function()
    return player.components.health:IsHurt()
end)
print("any other is attacked")
