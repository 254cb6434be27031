-- Days, the moon and the seasons.

local state = TheWorld.state
local function show(title)
    print(title, state.cycles, state.phase, state.isday, state.isnight, state.moonphase, state.isfullmoon, state.season)
end
local function push(event, data)
    TheWorld:PushEvent(event, data)
    sim.tick(2)
end

print(TheWorld.prefab, TheWorld.worldprefab, TheWorld:HasTag("forest"), TheWorld.net.prefab, state.nightmarephase)
show("start")
print(state.elapseddaysinseason, state.remainingdaysinseason, state.autumnlength, state.winterlength)
for _, variable in ipairs({ "phase", "startnight", "stopday", "cycles" }) do
    TheWorld:WatchWorldState(variable, function(_, value)
        print(("%.0f s"):format(GetTime()), variable, value)
    end)
end
sim.advance(481)
TheWorld:StopAllWatchingWorldStates()

push("ms_nextphase")
show("next phase")
push("ms_setphase", "night")
show("night")
print(("%.2f"):format(state.time))
for _ = 1, 9 do
    push("ms_nextcycle")
end
push("ms_setphase", "night")
show("eleventh night")
push("ms_setmoonphase", { moonphase = "half", iswaxing = false })
show("half moon")
push("ms_setseason", "winter")
show("winter")
print(state.iswinter, state.isautumn, state.remainingdaysinseason)
push("ms_nextcycle")
push("ms_setclocksegs", { day = 16, dusk = 0, night = 0 })
LongUpdate(TUNING.TOTAL_DAY_TIME * 0.9)
sim.tick(2)
show("long day")
