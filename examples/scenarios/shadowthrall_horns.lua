-- dstsim run examples/scenarios/shadowthrall_horns.lua
-- It leaps at a player who keeps their distance, swallows them, and spits them out.

local player = sim.join("wilson")
player.components.health:SetMaxHealth(1000)
local horns = sim.spawn("shadowthrall_horns", 7, 0)

for _, event in ipairs({ "devoured", "spitout" }) do
    player:ListenForEvent(event, function()
        print(event)
    end)
end
sim.wait_until(function()
    return horns.sg.currentstate.name == "spit"
end)
sim.advance(2.5)
assert(player.components.health:IsHurt())
