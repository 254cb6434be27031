-- One nightmare cycle in the caves. Unmodded, calm lasts 360 s and wild 150 to 240 s.
--   dstsim run examples/demo.lua --world cave --mod examples/mods/restless-ruins

local function report(text)
    print(("%4.0f s  %s"):format(GetTime(), text))
end

local player = sim.join("wilson")
player.components.health:SetInvincible(true)
player:ListenForEvent("ontalk", function()
    if TheWorld.state.isnightmarewarn then
        report("Wilson speaks up")
    end
end)

sim.tick()
report(TheWorld.state.nightmarephase)
TheWorld:WatchWorldState("nightmarephase", function(_, phase)
    report(phase)
end)

for _, phase in ipairs({ "warn", "wild", "dawn", "calm" }) do
    sim.wait_until(function()
        return TheWorld.state.nightmarephase == phase
    end, 600)
end
