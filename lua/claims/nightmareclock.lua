local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "nightmareclock"
local list, holds, differs = claims.system(NAME, "empty")
local page, game = claims.page, claims.game

local LENGTHS = { calm = 12, warn = 3, wild = 5, dawn = 2 }
local LOOP = "nightmare_loop"

---A clock in the forest, which has none of its own. Each random extra is half of the most: 45 s.
local function tuned_clock()
  watch.roll(0.5)
  local owner = cast.thing(0, 0)
  owner.entity:AddNetwork()
  owner:AddComponent(NAME)
  return owner.components[NAME], owner
end

---The same with the game's own figures, so that a mod that retunes the cycle changes only the claims about its length.
local function new_clock()
  TUNING.NIGHTMARE_SEGS = { CALM = 12, WARN = 3, WILD = 5, DAWN = 2 }
  TUNING.NIGHTMARE_SEG_VARIATION, TUNING.SEG_TIME = 3, 30
  return tuned_clock()
end

---The phase and the seconds left in it.
local function reading(clock)
  local phase, left = clock:GetDebugString():match("^(%a+): *(%S+)")
  return { phase, tonumber(left) }
end

local function push(event, data)
  TheWorld:PushEvent(event, data)
end

local function announcements()
  return watch.events(TheWorld, "nightmarephasechanged")
end

---A clock whose opening announcement is over.
local function settled_clock()
  local clock, owner = new_clock()
  time.frames(3)
  return clock, owner
end

local function enter(phase)
  push("ms_setnightmarephase", phase)
  time.frames(3)
end

---An active player who is in a Nightmare area while `inside` is set.
local function listener(inside)
  local player = cast.thing(0, 0)
  player.inside = inside
  player.components.areaaware = { CurrentlyInTag = function(_, tag) return player.inside and tag == "Nightmare" end }
  push("playeractivated", player)
  time.frames(2)
  return player
end

local function looping()
  return TheWorld.SoundEmitter:PlayingSound(LOOP)
end

local function cross(player, inside)
  player.inside = inside
  player:PushEvent("changearea")
end

local function latest_tick(clock, seconds)
  local ticks = watch.events(TheWorld, "nightmareclocktick")
  clock:OnUpdate(seconds)
  return ticks[#ticks].data, #ticks
end

holds(1, "The cycle is calm, warn, wild, dawn, and calm again.", function()
  local clock, phases = new_clock(), {}
  for index = 1, 5 do
    phases[index] = reading(clock)[1]
    clock:OnUpdate(reading(clock)[2] + 1)
  end
  page.is("phases", phases, { "calm", "warn", "wild", "dawn", "calm" })
end)

holds(2, "`inst` is its owner.", function()
  local clock, owner = new_clock()
  page.is("inst", clock.inst, owner)
end)

differs(3, "It normally sits on `TheWorld`.", "It sits on the cave's network entity, `TheWorld.net`.", {
  cave = function()
    page("TheWorld has it", TheWorld.components[NAME])
    game("TheWorld.net has it", TheWorld.net.components[NAME])
    enter("wild")
    local state = TheWorld.state
    game.is("world state", { state.nightmarephase, state.isnightmarewild, state.isnightmarecalm }, { "wild", true, false })
    game.is("nightmaretime", state.nightmaretime, 450, 1)
  end,
})

differs(4, "It starts when a player enters a Nightmare area.", "It runs from the start, with no player.", function()
  local clock = new_clock()
  sim.advance(2)
  page.is("the clock after 2 s alone", reading(clock), { "calm", 360 }, 0.1)
  game.is("the clock after 2 s alone", reading(clock), { "calm", 358 }, 0.1)
end)

holds(5, "It changes no tags and brings no other component.", function()
  page.is("tags", watch.used_by("components/" .. NAME, { "AddTag", "RemoveTag" }, function()
    local _, owner = new_clock()
    listener(true)
    enter("wild")
    page.is("components", watch.keys(owner.components), { NAME })
  end), {})
end)

holds(6, "It starts calm and unlocked, with no active player.", function()
  local clock, sounds = new_clock(), watch.native(TheWorld.SoundEmitter, "PlaySound")
  page.is("phase and lock", { clock:OnSave().phase, clock:OnSave().lockedphase }, { "calm" })
  enter("wild")
  page.is("sounds", sounds, {})
end)

holds(7, "It starts with the whole phase left.", function()
  local saved = new_clock():OnSave()
  page.is("time left", saved.remainingtimeinphase, saved.totaltimeinphase)
end)

holds(8, "Its phase lengths come from `TUNING.NIGHTMARE_SEGS`.", function()
  game.is("lengths", tuned_clock():OnSave().lengths, LENGTHS)
  TUNING.NIGHTMARE_SEGS = { CALM = 1, WARN = 2, WILD = 3, DAWN = 4 }
  page.is("lengths after retuning", tuned_clock():OnSave().lengths, { calm = 1, warn = 2, wild = 3, dawn = 4 })
end)

differs(9, "It starts with no phase lengths.", "They start as 12, 3, 5 and 2.", function()
  local lengths = tuned_clock():OnSave().lengths
  page.is("lengths", lengths, {})
  game.is("lengths", lengths, LENGTHS)
end)

differs(10, "Each phase lasts its segments plus a random extra.", "The first calm has no extra.", function()
  local clock = tuned_clock()
  page.is("the first calm", reading(clock)[2], 405)
  game.is("the first calm", reading(clock)[2], 360)
  for roll, expected in pairs({ [0] = { 90, 150, 60, 360 }, [0.9] = { 171, 231, 141, 441 } }) do
    watch.roll(roll)
    local lengths = {}
    for index = 1, 4 do
      push("ms_nextnightmarephase")
      lengths[index] = reading(clock)[2]
    end
    game.is("later phases on a draw of " .. roll, lengths, expected)
  end
end)

holds(11, "Lengths, phase and both times are net variables of its owner.", function()
  local logs = {}
  for _, kind in ipairs({ "net_smallbyte", "net_tinybyte", "net_float" }) do
    logs[kind] = watch.calls(_G, kind)
  end
  local _, owner = new_clock()
  local counts, names = {}, {}
  for kind, log in pairs(logs) do
    counts[kind] = #log
    for _, call in ipairs(log) do
      page.is("GUID", call[1], owner.GUID)
      names[call[2]:gsub("^nightmareclock%.", "")] = kind
    end
  end
  page.is("variables", counts, { net_smallbyte = 4, net_tinybyte = 1, net_float = 2 })
  game.is("names", watch.keys(names), {
    "_phase", "_remainingtimeinphase", "_segs.calm", "_segs.dawn", "_segs.warn", "_segs.wild", "_totaltimeinphase",
  })
end)

holds(12, "It updates every frame.", function()
  settled_clock()
  local ticks = watch.events(TheWorld, "nightmareclocktick")
  time.frames(10)
  page.is("ticks in 10 frames", #ticks, 10)
end)

holds(13, "`OnUpdate(dt)` counts down by dt and has no result.", function()
  local clock = new_clock()
  page.is("values returned", watch.count(clock:OnUpdate(12.5)), 0)
  page.is("the clock", reading(clock), { "calm", 347.5 })
end)

holds(14, "`LongUpdate` does the same as `OnUpdate`.", function()
  local long, short = new_clock(), new_clock()
  for _, seconds in ipairs({ 100, 500 }) do
    long:LongUpdate(seconds)
    short:OnUpdate(seconds)
    page.is("the clock", reading(long), reading(short))
  end
  game.is("the clock after 600 s", reading(long), { "wild", 90 })
end)

holds(15, "On the master, the next phase starts when time runs out.", function()
  local clock = settled_clock()
  clock:OnUpdate(reading(clock)[2] - 1)
  page.is("the phase with 1 s left", reading(clock)[1], "calm")
  sim.advance(2)
  page.is("the phase 2 s later", reading(clock)[1], "warn")
  game.is("time left, with the surplus carried over", reading(clock)[2], 134, 0.1)
  local heard = announcements()
  local tick, ticks = latest_tick(clock, 340)
  game.is("ticks of an update across two phases", { ticks, tick.phase }, { 1, "dawn" })
  time.frames(3)
  game.is("announcements", watch.column(heard, "data"), { "dawn" })
end)

holds(16, "On a client an expired phase waits, with at most 0.001 s left.", {
  client = function()
    local clock = new_clock()
    for _ = 1, 2 do
      local tick = latest_tick(clock, 1000)
      page.is("phase", tick.phase, "calm")
      page.within("seconds left", (1 - tick.timeinphase) * 360, 0, 0.0011)
    end
  end,
})

holds(17, "`TheWorld` gets `nightmarephasechanged` with each new phase.", function()
  local clock, heard = settled_clock(), announcements()
  for _ = 1, 4 do
    clock:OnUpdate(reading(clock)[2] + 1)
    time.frames(3)
  end
  page.is("announcements", watch.column(heard, "data"), { "warn", "wild", "dawn", "calm" })
end)

holds(18, "Its first update announces the phase.", function()
  local clock, order = new_clock(), {}
  TheWorld:ListenForEvent("nightmarephasechanged", function(_, phase) table.insert(order, phase) end)
  TheWorld:ListenForEvent("nightmareclocktick", function() table.insert(order, "tick") end)
  clock:OnUpdate(0)
  clock:OnUpdate(0)
  page("calm is announced", table.contains(order, "calm"))
  game.is("events of two updates", order, { "calm", "tick", "tick" })
end)

holds(19, "After `nightmarephasedirty`, the next update announces the phase.", function()
  local clock, owner = settled_clock()
  local heard = announcements()
  owner:PushEvent("nightmarephasedirty")
  game.is("announcements before the update", #heard, 0)
  clock:OnUpdate(0)
  page.is("announcements", watch.column(heard, "data"), { "calm" })
end)

holds(20, "Updates push `nightmareclocktick` with `phase`, `timeinphase` and `time`.", function()
  page.is("the tick after 90 s", latest_tick(new_clock(), 90), { phase = "calm", timeinphase = 0.25, time = 90 })
end)

differs(21, "The tick's `time` is all the time that has passed.", "It is a nominal place in the cycle.", function()
  local clock = new_clock()
  local halfway = latest_tick(clock, 360 + 67.5).time
  page.is("time after 427.5 s", halfway, 427.5)
  game.is("time halfway through warn", halfway, 405)
  game.is("time at the end of dawn", latest_tick(clock, 67.5 + 195 + 104.9).time, 660, 0.1)
  game.is("time in the next calm", latest_tick(clock, 0.2).time, 0, 0.1)
end)

holds(22, "`playeractivated` chooses whose area sets the sound, and has the phase announced again.", function()
  settled_clock()
  enter("warn")
  local heard = announcements()
  listener(true)
  page.is("announcements", watch.column(heard, "data"), { "warn" })
  page("the loop plays for a player inside", looping())
  listener(false)
  page("the loop stops for a new player outside", not looping())
end)

holds(23, "The active player's `changearea` updates the loop immediately.", function()
  settled_clock()
  local player = listener(false)
  enter("wild")
  cross(player, true)
  page("the loop starts on entering", looping())
  cross(player, false)
  page("the loop stops on leaving", not looping())
end)

holds(24, "`playerdeactivated` ends that, for the active player only.", function()
  settled_clock()
  local player = listener(false)
  enter("wild")
  push("playerdeactivated", cast.thing(0, 0))
  cross(player, true)
  page("another player's deactivation changes nothing", looping())
  push("playerdeactivated", player)
  game("deactivation leaves the loop playing", looping())
  cross(player, false)
  page("leaving the area no longer stops the loop", looping())
end)

holds(25, "The real phase is heard only inside a Nightmare area.", function()
  settled_clock()
  local player, sounds = listener(false), watch.native(TheWorld.SoundEmitter, "PlaySound")
  enter("wild")
  page.is("sounds outside", sounds, {})
  cross(player, true)
  page("the loop plays inside", looping())
  player.components.areaaware = nil
  cross(player, true)
  game("a player without areaaware hears calm", not looping())
end)

holds(26, "The world plays `dontstarve/cave/nightmare`, at 1 in warn and dawn and 2 in wild.", function()
  settled_clock()
  listener(true)
  local sounds = watch.native(TheWorld.SoundEmitter, "PlaySound")
  local parameters = watch.native(TheWorld.SoundEmitter, "SetParameter")
  for _, step in ipairs({ { "warn", 1 }, { "wild", 2 }, { "dawn", 1 } }) do
    enter(step[1])
    page.is("the parameter in " .. step[1], parameters[#parameters], { LOOP, "nightmare", step[2] })
  end
  local loops, once = {}, {}
  for _, sound in ipairs(sounds) do
    table.insert(sound[2] == LOOP and loops or once, (sound[1]:gsub("^dontstarve/cave/", "")))
  end
  page.is("loops", loops, { "nightmare" })
  game.is("one-shot sounds", once, { "nightmare_warning", "nightmare_full", "nightmare_end" })
end)

holds(27, "Calm silences the loop and sets its parameter to 0.", function()
  settled_clock()
  listener(true)
  enter("dawn")
  game("the loop plays in dawn", looping())
  local parameters = watch.native(TheWorld.SoundEmitter, "SetParameter")
  enter("calm")
  page("the loop is silent", not looping())
  page.is("the parameter", parameters[#parameters], { LOOP, "nightmare", 0 })
end)

holds(28, "`ms_setnightmaresegs` sets new lengths.", function()
  local clock = new_clock()
  clock:OnUpdate(90)
  push("ms_setnightmaresegs", { calm = 2, wild = 63, dawn = 1 })
  page.is("lengths", clock:OnSave().lengths, { calm = 2, warn = 0, wild = 63, dawn = 1 })
  game.is("three quarters of the new calm", reading(clock), { "calm", 78.75 })
  push("ms_nextnightmarephase")
  game.is("a phase of no segments", reading(clock), { "warn", 45 })
  push("ms_locknightmarephase", "wild")
  push("ms_setnightmaresegs")
  game.is("lengths reset under a lock", clock:OnSave().lengths, LENGTHS)
end)

---A check of an event that moves an unlocked clock to `expected`, and that the page says always does.
local function ignored_under_lock(event, data, expected)
  return function()
    local clock, ticks = new_clock(), watch.events(TheWorld, "nightmareclocktick")
    push(event, data)
    game.is("the unlocked clock", reading(clock), expected)
    game.is("ticks during the event", #ticks, 1)
    push("ms_setnightmarephase", "noon")
    game.is("the clock after an unknown name", reading(clock), expected)
    push("ms_locknightmarephase", "calm")
    push(event, data)
    page.is("the locked clock's phase", reading(clock)[1], expected[1])
    game.is("the locked clock", reading(clock), { "calm", 0 })
  end
end

differs(29, "`ms_setnightmarephase` jumps to the named phase.", "A locked clock ignores it.",
  ignored_under_lock("ms_setnightmarephase", "wild", { "wild", 195 }))

differs(30, "`ms_nextnightmarephase` jumps to the next phase.", "A locked clock ignores it.",
  ignored_under_lock("ms_nextnightmarephase", nil, { "warn", 135 }))

differs(31, "`ms_nextnightmarecycle` starts a fresh dawn.", "It starts a fresh calm, unless locked.", function()
  local clock = new_clock()
  push("ms_setnightmarephase", "warn")
  push("ms_nextnightmarecycle")
  page.is("phase", reading(clock)[1], "dawn")
  game.is("the clock", reading(clock), { "calm", 405 })
  push("ms_locknightmarephase", "wild")
  push("ms_nextnightmarecycle")
  game.is("the locked clock", reading(clock), { "wild", 0 })
end)

holds(32, "`ms_locknightmarephase` with a name goes to that phase and stays.", function()
  local clock = new_clock()
  push("ms_locknightmarephase", "wild")
  local tick = latest_tick(clock, 5000)
  page.is("the phase much later", tick.phase, "wild")
  game.is("timeinphase", tick.timeinphase, 1)
  push("ms_locknightmarephase", "warn")
  game.is("the clock after moving the lock", reading(clock), { "warn", 0 })
end)

differs(33, "Without a name it locks the current phase.", "A missing or unknown name unlocks the clock.", function()
  local clock = new_clock()
  push("ms_locknightmarephase")
  page.is("the lock", clock:OnSave().lockedphase, "calm")
  for _, name in ipairs({ false, "noon" }) do
    push("ms_locknightmarephase", "warn")
    push("ms_locknightmarephase", name or nil)
    game.is("the clock once released", reading(clock), { "wild", 195 })
  end
end)

holds(34, "A client ignores the five `ms_` events.", {
  client = function()
    local clock = new_clock()
    for event, data in pairs({
      ms_setnightmaresegs = { calm = 1 },
      ms_setnightmarephase = "wild",
      ms_nextnightmarephase = true,
      ms_nextnightmarecycle = true,
      ms_locknightmarephase = "dawn",
    }) do
      push(event, data)
      page.is("the clock after " .. event, reading(clock), { "calm", 360 })
    end
  end,
})

holds(35, "`OnSave` gives the lengths, the phase, both times and any lock.", function()
  local clock = new_clock()
  clock:OnUpdate(60)
  page.is("saved", clock:OnSave(), {
    lengths = LENGTHS, phase = "calm", totaltimeinphase = 360, remainingtimeinphase = 300,
  })
  push("ms_locknightmarephase", "dawn")
  page.is("the saved lock", clock:OnSave().lockedphase, "dawn")
end)

holds(36, "`OnLoad` restores all of those.", function()
  local clock = new_clock()
  local saved = {
    lengths = { calm = 1, warn = 2, wild = 3, dawn = 4 },
    phase = "wild", totaltimeinphase = 100, remainingtimeinphase = 40, lockedphase = "wild",
  }
  clock:OnLoad(saved)
  page.is("saved again", clock:OnSave(), saved)
  page.is("the phase much later", latest_tick(clock, 500).phase, "wild")
  clock:OnLoad({ lengths = { wild = 1 }, phase = "noon" })
  game.is("loaded with most left out", clock:OnSave(), {
    lengths = { calm = 0, warn = 0, wild = 1, dawn = 0 },
    phase = "wild", totaltimeinphase = 30, remainingtimeinphase = 30,
  })
  clock:OnLoad({ lengths = LENGTHS, phase = "warn", totaltimeinphase = 10, remainingtimeinphase = 99 })
  game.is("time left above the total", reading(clock), { "warn", 10 })
end)

holds(37, "Only the master has `OnSave` and `OnLoad`.", {
  empty = function()
    local clock = new_clock()
    page("the master has both", clock.OnSave and clock.OnLoad)
  end,
  client = function()
    local clock = new_clock()
    page("a client has neither", not clock.OnSave and not clock.OnLoad)
  end,
})

holds(38, "The debug string is the phase, a colon, the time left to two decimals and a space.", function()
  local clock = new_clock()
  clock:OnUpdate(0.75)
  page.is("debug string", clock:GetDebugString(), "calm: 359.25 ")
end)

differs(39, "The debug string ends in a digit.", "It ends in a space.", function()
  local text = new_clock():GetDebugString()
  page.is("debug string", text, "calm: 360.00")
  game.is("debug string", text, "calm: 360.00 ")
end)

differs(40, "The usage example, which positions a bare entity, runs.",
  "It raises an error. Call `inst.entity:AddTransform()` first, or leave the position out.", function()
  local inst = CreateEntity()
  inst:AddComponent(NAME)
  page.is("the example's error", watch.error_of(function() inst.Transform:SetPosition(0, 0, 0) end), nil)
  push("ms_locknightmarephase", "wild")
  game.is("the phase without that step", reading(inst.components[NAME])[1], "wild")
end)

return list
