local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local night = require("claims/support/night")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "hallucinations"
local list, holds, differs = claims.system(NAME, "empty")
local page, game = claims.page, claims.game

local EYES, WATCHER, SKITTISH = "creepyeyes", "shadowwatcher", "shadowskittish"
local KINDS = { EYES, WATCHER, SKITTISH }
local SLACK = 0.15 -- Each delay is rounded to a frame.

---A dark night with a fire and a player at sanity 0.1, who is not active yet.
---With the default roll, first attempts come after 2 s (eyes), 1 s (watcher) and 2 s (skittish).
local function quiet_scene(roll)
  watch.roll(roll or 0.1)
  night.light(0)
  local world = night.world()
  world.state.isnight = true
  world:AddComponent(NAME)
  return {
    world = world,
    component = world.components[NAME],
    player = cast.mind(0.1),
    fire = night.fire(10, 0),
    seen = night.intercept(KINDS),
    start = GetTime(),
  }
end

local function activate(scene)
  scene.world:PushEvent("playeractivated", scene.player)
  return scene
end

local function new_scene(roll)
  return activate(quiet_scene(roll))
end

local function finish(scene)
  scene.world:PushEvent("playerdeactivated", scene.player)
  scene.fire:Remove()
end

---How many eyes, watchers and skittish shadows have appeared after some more seconds.
local function tally(scene, seconds)
  sim.advance(seconds)
  return { #scene.seen[EYES], #scene.seen[WATCHER], #scene.seen[SKITTISH] }
end

local function times(scene, kind)
  return time.since(scene.start, scene.seen[kind])
end

---The counts in the debug string.
local function counts(scene)
  local found = {}
  for count, kind in scene.component:GetDebugString():gmatch("(%d+) (%a+)") do
    found[kind] = tonumber(count)
  end
  return found
end

---The first attempts' tally in a new scene that `arrange` has changed.
local function first_round(arrange)
  local scene = quiet_scene()
  arrange(scene)
  local result = tally(activate(scene), 2.5)
  finish(scene)
  return result
end

local function watcher_comes_to(x, ...)
  local tags = { ... }
  return first_round(function(scene)
    scene.fire:Remove()
    scene.fire = night.fire(x, 0, unpack(tags))
  end)[2] == 1
end

local function first_gaps(roll)
  local scene, gaps = new_scene(roll), {}
  time.till(60, function() return #scene.seen[WATCHER] == 2 and #scene.seen[SKITTISH] >= 2 end)
  for index, kind in ipairs(KINDS) do
    local first, second = unpack(times(scene, kind))
    gaps[index] = second and second - first
  end
  finish(scene)
  return gaps
end

---A check that `switch(scene, true)` stops the night-only kinds and `switch(scene, false)` starts them.
local function switched_by(switch)
  return function()
    local scene = new_scene()
    switch(scene, true)
    page.is("spawns while switched off", tally(scene, 3), { 0, 0, 1 })
    switch(scene, false)
    page.is("spawns once switched on", tally(scene, 3), { 1, 1, 1 })
  end
end

holds(1, "`inst` is its owner.", {
  empty = function()
    local scene = quiet_scene()
    page.is("inst", scene.component.inst, scene.world)
    game("a dedicated server's world lacks it", not TheWorld.components[NAME])
  end,
  host = function() page.is("inst on a host", TheWorld.components[NAME].inst, TheWorld) end,
})

holds(2, "It brings no other component.", function()
  local scene = new_scene()
  sim.advance(3)
  page.is("components", watch.keys(scene.world.components), { NAME })
  game("it saves nothing", not scene.component.OnSave)
end)

holds(3, "Nothing appears until a player is active.", function()
  local scene = quiet_scene()
  page.is("spawns with no player", tally(scene, 21), { 0, 0, 0 })
  game.is("state watched", scene.world.watchers, {})
  page.is("spawns with one", tally(activate(scene), 3), { 1, 1, 1 })
end)

holds(4, "It counts `creepyeyes`, `shadowwatcher` and `shadowskittish`, from 0.", function()
  local scene = new_scene()
  page.is("counts", counts(scene), { [EYES] = 0, [WATCHER] = 0, [SKITTISH] = 0 })
  sim.advance(3)
  page.is("counts later", counts(scene), { [EYES] = 1, [WATCHER] = 1, [SKITTISH] = 1 })
  game.is("distance of the eyes", cast.distance(scene.seen[EYES][1], scene.player), 6)
  game.is("distance of the skittish shadow", cast.distance(scene.seen[SKITTISH][1], scene.player), 15)
  watch.roll(0.6)
  time.till_next(10, scene.seen[EYES])
  game.is("distance of the eyes on a draw of 0.6", cast.distance(scene.seen[EYES][2], scene.player), 11)
  game.is("distance between the two, half a turn apart", cast.distance(unpack(scene.seen[EYES])), 17)
  for _, kind in ipairs(KINDS) do
    game.is("height of " .. kind, scene.seen[kind][1]:GetPosition().y, 0)
  end
  scene.seen[WATCHER][1]:Remove()
  game.is("watchers once it is gone", counts(scene)[WATCHER], 0)
end)

holds(5, "Sanity, light and the time of day decide what appears.", function()
  for _, case in ipairs({
    { 0.81, { 0, 0, 0 } }, { 0.8, { 0, 0, 1 } }, { 0.61, { 0, 0, 1 } },
    { 0.6, { 1, 0, 1 } }, { 0.51, { 1, 0, 1 } }, { 0.5, { 1, 1, 1 } },
  }) do
    page.is("spawns at sanity " .. case[1], first_round(function(scene) scene.player.sanity = case[1] end), case[2])
  end
  for level, spawns in pairs({ [0.05] = { 1, 1, 1 }, [0.06] = { 0, 1, 1 }, [0.1] = { 0, 1, 1 }, [0.11] = { 0, 0, 1 } }) do
    page.is("spawns in light " .. level, first_round(function() night.light(level) end), spawns)
  end
  page.is("spawns by day", first_round(function(scene) scene.world.state.isnight = false end), { 0, 0, 1 })
  game.is("spawns in lunacy", first_round(function(scene) scene.player.lunacy = true end), { 0, 0, 0 })
end)

differs(6, "It also removes its apparitions.", "It only counts them.", function()
  local scene = new_scene()
  sim.advance(3)
  scene.player.sanity = 1
  scene.world:change("isnight", false)
  sim.advance(15)
  finish(scene)
  sim.advance(1)
  local left = 0
  for _, kind in ipairs(KINDS) do
    left = left + (scene.seen[kind][1]:IsValid() and 1 or 0)
  end
  page("some are gone after dawn, recovery and deactivation", left < 3)
end)

holds(7, "A watcher needs a `fire` near the player.", function()
  page("one comes to a fire at 59 units", watcher_comes_to(59))
  page("none comes to a fire at 61 units", not watcher_comes_to(61))
  page("none comes without the tag", not watcher_comes_to(10, "BURNABLE_fueled"))
  local scene = new_scene()
  night.fire(0, 20)
  night.light(function(x) return x < -16 and 0 or 1 end)
  sim.advance(2)
  local watcher = scene.seen[WATCHER][1]
  game.is("its distance from the nearest fire", cast.distance(watcher, scene.fire), 27)
  game("it found the one dark side", cast.place_of(watcher)[1] < -16)
  game.is("degrees between its gaze and the fire", cast.degrees_off(watcher, scene.fire), 0, 1)
end)

holds(8, "An `_equippable` fire does not count.", function()
  page("no watcher comes", not watcher_comes_to(10, "fire", "BURNABLE_fueled", "_equippable"))
  game("one comes to an ordinary fire", watcher_comes_to(10))
end)

holds(9, "The fire also needs a `_fueled` tag.", function()
  page("no watcher comes without one", not watcher_comes_to(10, "fire"))
  page("one comes with one", watcher_comes_to(10, "fire", "CAVE_fueled"))
end)

differs(10, "The tag of every `FUELTYPE` counts.", "`USAGE_fueled` does not.", function()
  page("USAGE counts", watcher_comes_to(10, "fire", FUELTYPE.USAGE .. "_fueled"))
  for _, fuel in ipairs(night.FUELS) do
    game(fuel .. " counts", watcher_comes_to(10, "fire", fuel .. "_fueled"))
  end
end)

differs(11, "`wood_fueled` and `greengas_fueled` count.", "There are no such fuels; use `BURNABLE_fueled`.", function()
  local comes = watcher_comes_to(10, "fire", "wood_fueled", "greengas_fueled")
  page("a watcher comes to a fire with both tags", comes)
  game("neither is a fuel type", not FUELTYPE.WOOD and not FUELTYPE.GREENGAS)
end)

holds(12, "A kind's first attempt comes after a random part of its initial variance.", function()
  for _, roll in ipairs({ 0.1, 0.9 }) do
    local scene = new_scene(roll)
    sim.advance(20 * roll + 1)
    local first = { times(scene, EYES)[1], times(scene, WATCHER)[1], times(scene, SKITTISH)[1] }
    page.is("first spawns on a draw of " .. roll, first, { 20 * roll, 10 * roll, 20 * roll }, SLACK)
    finish(scene)
  end
end)

differs(13, "Gaps vary to both sides of the interval.", "They are never shorter than the interval.", function()
  local gaps = first_gaps(0.001)
  page("the lowest draw gives a gap below the interval", gaps[1] < 5 - SLACK)
  game.is("the shortest gaps", gaps, { 5, 30, 10 }, SLACK)
end)

holds(14, "A gap is the interval plus a random part of the variance.", function()
  page.is("gaps on a draw of 0.8", first_gaps(0.8), { 7, 42, 14 }, SLACK)
end)

holds(15, "An attempt can ask for a delay of its own.", function()
  local scene = new_scene()
  night.light(1)
  sim.advance(2.5)
  night.light(0)
  page.within("seconds until eyes use the dark", time.till_next(8, scene.seen[EYES]), 0, 0.1)
  time.till_next(3, scene.seen[WATCHER])
  game.is("the watcher's third attempt", times(scene, WATCHER), { 1 + 2 * 1.2 }, SLACK)
end)

holds(16, "Each attempt schedules the next, whatever came of it.", function()
  local scene = new_scene()
  scene.player.sanity = 1
  page.is("spawns while sane", tally(scene, 5), { 0, 0, 0 })
  scene.player.sanity = 0.1
  page.is("spawns after failures", tally(scene, 2.5), { 1, 1, 1 })
  page.is("spawns after successes", tally(scene, 11), { 3, 1, 2 })
end)

differs(17, "Every failure is followed by the usual gap or a set delay.",
  "After failing on sanity, the initial delay is drawn again.", function()
  local scene = new_scene(0.25)
  scene.player.sanity = 1
  sim.advance(5.5)
  scene.player.sanity = 0.1
  time.till_next(15, scene.seen[SKITTISH])
  local delay = times(scene, SKITTISH)[1] - 5
  page("the delay is the gap of 11.25 s or a short retry", delay > 11 or delay < 3)
  game.is("the delay", delay, 5, SLACK)
end)

holds(18, "Starting a running kind changes nothing.", function()
  local scene = new_scene()
  sim.advance(0.5)
  scene.world:change("isnight", true)
  activate(scene)
  page.is("spawns", tally(scene, 4), { 1, 1, 1 })
  page.is("when the eyes came", times(scene, EYES), { 2 }, SLACK)
end)

holds(19, "The night kinds and the all-day kind start apart.", function()
  local scene = quiet_scene()
  scene.world.state.isnight = false
  page.is("spawns by day", tally(activate(scene), 3), { 0, 0, 1 })
  scene.world:change("isnight", true)
  sim.advance(10)
  page.is("when the first eyes came", times(scene, EYES)[1], 5, SLACK)
  page.is("when skittish shadows came", times(scene, SKITTISH), { 2, 12.5 }, SLACK)
end)

holds(20, "The night kinds stop without the all-day kind.", function()
  local scene = new_scene()
  sim.advance(0.5)
  scene.world:change("isnight", false)
  page.is("spawns", tally(scene, 13), { 0, 0, 2 })
  page.is("when skittish shadows came", times(scene, SKITTISH), { 2, 12.5 }, SLACK)
end)

holds(21, "A stopped kind rests until it is started again.", function()
  local scene = new_scene()
  sim.advance(3)
  scene.world:change("isnight", false)
  page.is("eyes while stopped", tally(scene, 12)[1], 1)
  scene.world:change("isnight", true)
  page.is("eyes once restarted", tally(scene, 2.5)[1], 2)
end)

holds(22, "`playeractivated` starts it for that player.", function()
  local scene = quiet_scene()
  cast.move(scene.player, 30, 20)
  page.is("spawns", tally(activate(scene), 3), { 1, 1, 1 })
  page.is("distance from the player", cast.distance(scene.seen[SKITTISH][1], scene.player), 15)
end)

holds(23, "Activating another player moves it to them.", function()
  local scene = new_scene()
  local first = scene.player
  sim.advance(3)
  scene.player, first.samples = cast.mind(0.1, -40, 0), 0
  activate(scene)
  game.is("counts carried over", counts(scene)[SKITTISH], 1)
  sim.advance(10)
  page.is("distance from the new player", cast.distance(scene.seen[SKITTISH][2], scene.player), 15)
  page.is("reads of the first player's sanity", first.samples, 0)
end)

differs(24, "Activation starts observing sanity and light.", "Both are only read at each attempt.", function()
  local scene, listens = quiet_scene(), watch.calls(EntityScript, "ListenForEvent")
  activate(scene)
  local events = watch.distinct(watch.column(listens, 2))
  page("it listens for sanity", table.concat(events, " "):find("san"))
  game.is("events listened for", events, { "nightvision" })
  game.is("state watched", watch.keys(scene.world.watchers), { "isfullmoon", "isnight" })
  scene.player:PushEvent("sanitydelta", { oldpercent = 1, newpercent = 0.1 })
  sim.advance(0.5)
  game.is("reads of sanity before the first attempt", scene.player.samples, 0)
end)

holds(25, "`playerdeactivated` for the active player stops all three kinds.", function()
  local scene = new_scene()
  scene.world:PushEvent("playerdeactivated", cast.mind(1))
  game.is("spawns after another's deactivation", tally(scene, 3), { 1, 1, 1 })
  scene.world:PushEvent("playerdeactivated", scene.player)
  scene.player:PushEvent("nightvision", false)
  page.is("spawns much later", tally(scene, 35), { 1, 1, 1 })
  game.is("state watched", scene.world.watchers, {})
  game.is("counts kept", counts(scene)[EYES], 1)
end)

holds(26, "`isnight` switches the night kinds.", switched_by(function(scene, off)
  scene.world:change("isnight", not off)
end))

holds(27, "`isfullmoon` switches the night kinds.", switched_by(function(scene, off)
  scene.world:change("isfullmoon", off)
end))

holds(28, "The player's `nightvision` switches the night kinds.", switched_by(function(scene, off)
  scene.player.components.playervision = { HasNightVision = function() return off end }
  scene.player:PushEvent("nightvision", off)
end))

holds(29, "Removing an apparition frees its place.", function()
  local scene = new_scene(0.01)
  for _, band in ipairs({
    { 0.41, 43, { 2, 1, 4 } }, { 0.39, 23, { 4, 1, 6 } }, { 0.31, 2, { 4, 1, 6 } },
    { 0.29, 2, { 4, 2, 6 } }, { 0.21, 2, { 4, 2, 6 } }, { 0.19, 33, { 6, 2, 8 } },
  }) do
    scene.player.sanity = band[1]
    game.is("the caps at sanity " .. band[1], tally(scene, band[2]), band[3])
  end
  for _, kind in ipairs(KINDS) do
    scene.seen[kind][1]:Remove()
  end
  page.is("counts", counts(scene), { [EYES] = 5, [WATCHER] = 1, [SKITTISH] = 7 })
  page.is("spawns about a second later", tally(scene, 1.2), { 7, 3, 9 })
end)

holds(30, "The debug string lists each kind's count and name, with commas between.", function()
  local scene = new_scene()
  sim.advance(8)
  local items = {}
  for item in scene.component:GetDebugString():gmatch("[^,]+") do
    table.insert(items, item:match("^%s*(.-)%s*$"))
  end
  page.is("items", watch.distinct(items), { "1 " .. SKITTISH, "1 " .. WATCHER, "2 " .. EYES })
end)

differs(31, "One space follows each comma in it.", "Two do, and the order of the kinds is not fixed.", function()
  local shape = quiet_scene().component:GetDebugString():gsub("%a+", "kind")
  page("single spaces follow the commas", shape:find("0 kind, 0 kind, 0 kind"))
  game.is("its shape", shape, " 0 kind,  0 kind,  0 kind")
end)

differs(32, "It is nil while all counts are 0.", "It always names all three kinds.", function()
  local scene = quiet_scene()
  page.is("debug string", scene.component:GetDebugString(), nil)
  game.is("kinds named", watch.keys(counts(scene)), { EYES, SKITTISH, WATCHER })
end)

return list
