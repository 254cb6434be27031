-- dstsim run examples/scenarios/nightmareclock.lua --world cave
-- The clock lives on the cave's network entity. Talk to it through events on TheWorld.

TheWorld:ListenForEvent("nightmarephasechanged", function(_, phase)
    print("phase", phase)
end)

TheWorld:PushEvent("ms_locknightmarephase", "wild")
sim.advance(2)
assert(TheWorld.state.nightmarephase == "wild")

-- Without a name the lock is released, and the next phase begins at once.
TheWorld:PushEvent("ms_locknightmarephase")
sim.advance(2)
assert(TheWorld.state.isnightmaredawn)

TheWorld:PushEvent("ms_nextnightmarecycle")
sim.advance(2)
assert(TheWorld.state.nightmarephase == "calm")
