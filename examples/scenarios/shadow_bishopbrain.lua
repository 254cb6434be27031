-- dstsim run examples/scenarios/shadow_bishopbrain.lua
-- A brain is attached with SetBrain. With nobody to chase or face, this one despawns its bishop after 30 s.

local player = sim.join("wilson")
player:AddTag("notarget")

local bishop = sim.spawn("shadow_bishop", 12, 0)
bishop:SetBrain(require("brains/shadow_bishopbrain"))
bishop.components.combat:SetRetargetFunction(3, function() end)
bishop.components.locomotor.walkspeed = 0.5

local _, seconds = sim.wait_until(function()
    return bishop.sg.currentstate.name == "despawn"
end)
print(("the bishop left after %d s"):format(seconds))
assert(seconds >= TUNING.SHADOW_CHESSPIECE_DESPAWN_TIME)
