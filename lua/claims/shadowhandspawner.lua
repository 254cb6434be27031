local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local night = require("claims/support/night")
local watch = require("claims/support/watch")

local NAME = "shadowhandspawner"
local list, holds, differs = claims.system(NAME, "empty")
local page, game = claims.page, claims.game

local HAND, MARKER = "shadowhand", "waveyjones_marker"
-- On the scene's draw of 0.25, which also asks for one hand.
local FULL_WAIT, RETRY = 180, 6.25

---A stand-in for a player, old and mad enough for hands, that keeps the timers set on it.
local function victim()
  local player = cast.mind(0.5)
  player.timers, player.age = {}, 1920
  player.components.age = { GetAge = function() return player.age end }
  function player:GetCurrentPlatform()
    return self.boat
  end
  function player:DoTaskInTime(delay, run, ...)
    local task = EntityScript.DoTaskInTime(self, delay, run, ...)
    table.insert(self.timers, { delay = delay, task = task, run = run, arguments = { ... } })
    return task
  end
  return player
end

local function running_timers(player)
  local running = {}
  for _, timer in ipairs(player.timers) do
    running[#running + 1] = GetTaskRemaining(timer.task) > 0 and timer or nil
  end
  return running
end

---The delay of each timer that is running on a player.
local function waits(player)
  return watch.column(running_timers(player), "delay")
end

---Skips the minutes until the player's next attempt, and gives the wait that follows it.
local function attempt(player)
  local timer = assert(running_timers(player)[1], "no attempt is pending")
  timer.task:Cancel()
  timer.run(player, unpack(timer.arguments))
  return waits(player)[1]
end

local function join(scene, player)
  player = player or victim()
  scene.world:PushEvent("ms_playerjoined", player)
  return player
end

---A dark day with a fire, and nobody there.
local function empty_scene()
  watch.roll(0.25)
  night.light(0)
  local world, seen = night.world(), night.intercept({ HAND, MARKER })
  world:AddComponent(NAME)
  return {
    world = world, component = world.components[NAME], fire = night.fire(10, 0),
    hands = seen[HAND], markers = seen[MARKER],
  }
end

---The same at night, with one player.
local function new_scene()
  local scene = empty_scene()
  scene.world:change("isnight", true)
  scene.player = join(scene)
  return scene
end

---The hands, markers and next wait after one attempt in a new scene that `arrange` has changed.
local function outcome(arrange)
  local scene = new_scene()
  arrange(scene)
  local wait = attempt(scene.player)
  scene.fire:Remove()
  if scene.cargo then
    scene.cargo:Remove()
  end
  return { #scene.hands, #scene.markers, wait }
end

local ONE_HAND, ONE_MARKER = { 1, 0, FULL_WAIT }, { 0, 1, FULL_WAIT }
local TRY_SOON, TRY_LATER = { 0, 0, RETRY }, { 0, 0, FULL_WAIT }

local function with_fire(x, ...)
  local tags = { ... }
  return outcome(function(scene)
    scene.fire:Remove()
    scene.fire = night.fire(x, 0, unpack(tags))
  end)
end

---Puts the player on a boat of radius 4 that carries one object.
local function embark(scene, tag, components, distance)
  local boat = cast.thing(0, 3, "boat")
  boat.components.hull = { GetRadius = function() return 4 end }
  scene.player.boat, scene.cargo = boat, cast.thing(distance or 3.9, 3, tag)
  for name, component in pairs(components or {}) do
    scene.cargo.components[name] = component
  end
  return boat
end

local function aboard(tag, components, distance)
  return outcome(function(scene) embark(scene, tag, components, distance) end)
end

local function map_answers(method, answer)
  return watch.replace(watch.class_of(TheWorld.Map), method, answer)
end

---Sends a hand to a fire and a marker to a boat, then removes both.
local function busy_night()
  local scene = new_scene()
  attempt(join(scene))
  local boat = embark(scene, "boat_repaired_patch")
  attempt(scene.player)
  scene.hands[1]:Remove()
  scene.markers[1]:Remove()
  scene.world:change("isnight", false)
  scene.world:PushEvent("ms_playerleft", scene.player)
  return scene, boat
end

holds(1, "`inst` is its owner.", function()
  page.is("inst", TheWorld.components[NAME].inst, TheWorld)
end)

holds(2, "It brings no other component.", function()
  local scene = busy_night()
  page.is("components", watch.keys(scene.world.components), { NAME })
  game("it saves nothing", not scene.component.OnSave)
end)

holds(3, "It works on the master.", {
  empty = function() page.is("hands, markers and wait", outcome(function() end), ONE_HAND) end,
  cave = function() game("the cave has it", TheWorld.components[NAME]) end,
})

differs(4, "On a client it is destroyed.", "Adding it there fails an assertion.", {
  client = function()
    local world = night.world()
    page.is("the error of adding it", watch.error_of(function() world:AddComponent(NAME) end), nil)
    game("no client entity has it", not world.components[NAME] and not TheWorld.components[NAME])
  end,
})

holds(5, "Without players it does nothing.", function()
  local scene, timers = empty_scene(), watch.calls(EntityScript, "DoTaskInTime")
  scene.world:change("isnight", true)
  page.is("timers, hands and debug string", { #timers, #scene.hands, scene.component:GetDebugString() }, { 0, 0 })
end)

holds(6, "Each player who joins gets their own timer and spawns.", function()
  local scene = new_scene()
  local second = join(scene)
  attempt(scene.player)
  attempt(scene.player)
  game.is("hands while the first player still has one", #scene.hands, 1)
  attempt(second)
  page.is("hands after the second player's attempt", #scene.hands, 2)
  local early, world = victim(), night.world()
  world.state.isnight = true
  table.insert(AllPlayers, early)
  world:AddComponent(NAME)
  game.is("waits of a player who was there first", waits(early), { FULL_WAIT })
end)

holds(7, "Timers run only at night, and nightfall starts them all.", function()
  local scene = empty_scene()
  local first, second = join(scene), join(scene)
  page.is("waits by day", { waits(first), waits(second) }, { {}, {} })
  scene.world:change("isnight", true)
  page.is("timers at night", { #waits(first), #waits(second) }, { 1, 1 })
end)

holds(8, "Joining at night starts the timer at once.", function()
  page.is("timers", #waits(new_scene().player), 1)
end)

holds(9, "A running timer is not started again.", function()
  local scene = new_scene()
  scene.world:change("isnight", true)
  join(scene, scene.player)
  page.is("timers set and running", { #scene.player.timers, #waits(scene.player) }, { 1, 1 })
end)

differs(10, "The wait is 4 segments, more or less.", "It is 4 to 12 segments: 120 to 360 s.", function()
  local scene = new_scene()
  watch.roll(0)
  local shortest = waits(join(scene))[1]
  page("the lowest draw gives less than 120 s", shortest < 120)
  watch.roll(0.9999)
  game.is("the shortest and longest waits", { shortest, waits(join(scene))[1] }, { 120, 360 }, 0.1)
end)

holds(11, "A set delay takes the place of that wait.", function()
  local scene = new_scene()
  scene.player.sanity = 1
  watch.roll(0)
  local shortest = attempt(scene.player)
  page("a retry is shorter than any full wait", shortest < 120)
  watch.roll(0.9999)
  game.is("the shortest and longest retries", { shortest, attempt(scene.player) }, { 5, 10 })
  scene.player.sanity = 0.5
  sim.advance(9.8)
  game.is("hands before the retry is due", #scene.hands, 0)
  sim.advance(0.4)
  game.is("hands after it", #scene.hands, 2)
end)

holds(12, "Dawn pauses the wait until the next night.", function()
  local scene = new_scene()
  sim.advance(5)
  scene.world:change("isnight", false)
  page.is("waits by day", waits(scene.player), {})
  sim.advance(2)
  scene.world:change("isnight", true)
  page.is("waits the next night", waits(scene.player), { FULL_WAIT - 5 }, 0.1)
end)

holds(13, "Leaving cancels the player's timer.", function()
  local scene = new_scene()
  scene.world:PushEvent("ms_playerleft", victim())
  game.is("waits after a stranger leaves", waits(scene.player), { FULL_WAIT })
  attempt(scene.player)
  scene.world:PushEvent("ms_playerleft", scene.player)
  page.is("waits", waits(scene.player), {})
  game("their hand stays", scene.hands[1]:IsValid())
end)

differs(14, "The wait is kept for a player who leaves.", "Rejoining draws a new wait.", function()
  local scene = new_scene()
  sim.advance(5)
  scene.world:PushEvent("ms_playerleft", scene.player)
  watch.roll(0.5)
  join(scene, scene.player)
  page.is("waits", waits(scene.player), { FULL_WAIT - 5 }, 0.1)
  game.is("waits", waits(scene.player), { 240 })
end)

holds(15, "It watches `isnight` for as long as any player is there.", function()
  local scene, watching = empty_scene(), {}
  local first, second = victim(), victim()
  for index, step in ipairs({ { "left", first }, { "joined", first }, { "joined", second }, { "left", first }, { "left", second } }) do
    scene.world:PushEvent("ms_player" .. step[1], step[2])
    watching[index] = #(scene.world.watchers.isnight or {})
  end
  page.is("watchers with 0, 1, 2, 1 and 0 players", watching, { 0, 1, 1, 1, 0 })
end)

holds(16, "Nothing comes to a sane player.", function()
  page.is("at sanity 0.76", outcome(function(scene) scene.player.sanity = 0.76 end), TRY_SOON)
  page.is("at sanity 0.75", outcome(function(scene) scene.player.sanity = 0.75 end), ONE_HAND)
  game.is("in lunacy", outcome(function(scene) scene.player.lunacy = true end), TRY_SOON)
  game.is("under four days old", outcome(function(scene) scene.player.age = 1919 end), TRY_LATER)
end)

holds(17, "On land, one or two hands come to a nearby fire.", function()
  page.is("on a draw of 0.49", outcome(function() watch.roll(0.49) end)[1], 1)
  page.is("on a draw of 0.51", outcome(function() watch.roll(0.51) end)[1], 2)
  game.is("with a fire at 59 units", with_fire(59), ONE_HAND)
  game.is("with a fire at 61 units", with_fire(61), TRY_SOON)
  game.is("in light 0.1", outcome(function() night.light(0.1) end), ONE_HAND)
  game.is("in light 0.11", outcome(function() night.light(0.11) end), TRY_SOON)
  local scene = new_scene()
  night.fire(0, 30)
  attempt(scene.player)
  scene.fire.radius = 5
  attempt(join(scene))
  for index, radius in ipairs({ 8, 5 }) do
    page.is("a hand's distance from the nearest fire", cast.distance(scene.hands[index], scene.fire), radius)
    game.is("its height", scene.hands[index]:GetPosition().y, 0)
    game("the hand is given that fire", scene.hands[index].fire == scene.fire)
  end
end)

holds(18, "The fire needs the tag `fire` and the tag of a `FUELTYPE`.", function()
  page.is("without fuel", with_fire(10, "fire"), TRY_SOON)
  page.is("without the tag fire", with_fire(10, "BURNABLE_fueled"), TRY_SOON)
  for _, fuel in ipairs(night.FUELS) do
    page.is("with " .. fuel, with_fire(10, "fire", fuel .. "_fueled"), ONE_HAND)
  end
  game.is("with USAGE", with_fire(10, "fire", "USAGE_fueled"), TRY_SOON)
end)

holds(19, "An `_equippable` fire does not count.", function()
  page.is("hands, markers and wait", with_fire(10, "fire", "BURNABLE_fueled", "_equippable"), TRY_SOON)
end)

differs(20, "`wood_fueled`, `town_fueled` and `tallow_fueled` count.",
  "There are no such fuels; use `BURNABLE_fueled`.", function()
  local result = with_fire(10, "fire", "wood_fueled", "town_fueled", "tallow_fueled")
  page.is("with all three tags", result, ONE_HAND)
  game.is("with all three tags", result, TRY_SOON)
end)

holds(21, "Hands stand only on passable ground.", function()
  local undo = map_answers("IsPointNearHole", function() return true end)
  game.is("with holes everywhere", outcome(function() end), TRY_SOON)
  undo()
  local tried = 0
  map_answers("IsPassableAtPoint", function() tried = tried + 1 end)
  page.is("with no ground", outcome(function() end), TRY_SOON)
  game.is("spots tried for one hand", tried, 24)
  map_answers("IsPassableAtPoint", function(_, x) return x < 3 end)
  local scene = new_scene()
  attempt(scene.player)
  page("the hand finds the only ground", cast.place_of(scene.hands[1])[1] < 3)
end)

holds(22, "The hands at a fire limit how many more come.", function()
  local scene = new_scene()
  attempt(scene.player)
  watch.roll(0.75)
  attempt(join(scene))
  page.is("hands after a second player draws two", #scene.hands, 2)
  game.is("the wait of a third player", attempt(join(scene)), 300)
  page.is("hands after that", #scene.hands, 2)
end)

holds(23, "The `vaultroommanager` can hold hands back.", function()
  local function in_room(id)
    local marker = cast.thing(0, 0)
    marker.components.vaultroom = { GetCurrentRoomId = function() return id end }
    return outcome(function(scene)
      local manager = { GetVaultCenterMarker = function() return marker end }
      TheWorld.components.vaultroommanager, scene.world.components.vaultroommanager = manager, manager
    end)
  end
  game.is("outside the vault", in_room("puzzle2"), ONE_HAND)
  map_answers("IsPointInVaultRoom", function() return true end)
  page.is("in the room puzzle2", in_room("puzzle2"), TRY_LATER)
  page.is("in another room", in_room("puzzle1"), ONE_HAND)
end)

holds(24, "A suitable `boat` gets one marker and no hands.", function()
  page.is("hands, markers and wait", aboard("structure", { mast = {} }), ONE_MARKER)
  game.is("on a platform that is no boat", outcome(function(scene)
    embark(scene, "structure", { mast = {} }):RemoveTag("boat")
  end), ONE_HAND)
end)

differs(25, "A boat under repair is suitable.", "Only what is aboard matters.", function()
  local result = outcome(function(scene)
    local boat = embark(scene, "structure")
    boat:AddComponent("health")
    boat.components.health:SetPercent(0.3)
    boat.components.health:DoDelta(10)
    boat:PushEvent("onrepaired")
  end)
  page.is("on a damaged boat just repaired", result, ONE_MARKER)
  game.is("on a damaged boat just repaired", result, ONE_HAND)
end)

holds(26, "A boat with a `boat_repaired_patch` is suitable.", function()
  page.is("with a patch", aboard("boat_repaired_patch"), ONE_MARKER)
  game.is("with a patch beyond the hull", aboard("boat_repaired_patch", nil, 4.1), ONE_HAND)
end)

differs(27, "Any mast, anchor or specially extinguishable object makes it so.",
  "The object must also have the tag `structure`.", function()
  for name, component in pairs({ mast = {}, anchor = {}, fueled = { canbespecialextinguished = true } }) do
    local untagged = aboard("cargo", { [name] = component })
    page.is(name .. " alone", untagged, ONE_MARKER)
    game.is(name .. " alone", untagged, ONE_HAND)
    game.is(name .. " on a structure", aboard("structure", { [name] = component }), ONE_MARKER)
  end
  game.is("an ordinary fuelled structure", aboard("structure", { fueled = {} }), ONE_HAND)
end)

holds(28, "A boat gets one marker at most.", function()
  local scene = new_scene()
  local mate = join(scene)
  mate.boat = embark(scene, "boat_repaired_patch")
  attempt(scene.player)
  game.is("the second player's wait", attempt(mate), FULL_WAIT)
  page.is("markers and hands", { #scene.markers, #scene.hands }, { 1, 0 })
end)

differs(29, "Reserving a boat is what prevents a second marker.", "Reservations do not affect spawning.", function()
  local result = outcome(function(scene)
    local world, boat = scene.world, embark(scene, "boat_repaired_patch")
    world:reservewaveyjonestarget(scene.cargo)
    game.is("a reserved object", world:checkwaveyjonestarget(scene.cargo), true)
    world:removewaveyjonestarget(scene.cargo)
    game.is("a released object", world:checkwaveyjonestarget(scene.cargo), nil)
    world:reservewaveyjonestarget(boat)
  end)
  page.is("markers for a reserved boat", result[2], 0)
  game.is("on a reserved boat", result, ONE_MARKER)
end)

differs(30, "It uses the tags `shadowhand` and `waveyjones_marker`.", "Those are prefab names only.", function()
  local scene = new_scene()
  for _ = 1, 2 do
    cast.thing(10, 1, HAND, MARKER)
  end
  attempt(join(scene))
  embark(scene, "boat_repaired_patch")
  cast.thing(0, 3, MARKER)
  attempt(scene.player)
  local heeded = #scene.hands == 0 or #scene.markers == 0
  page("it heeds or sets them", heeded or scene.hands[1]:HasTag(HAND) or scene.markers[1]:HasTag(MARKER))
end)

holds(31, "`spawnwaveyjones` returns a marker at the boat, which it tracks.", function()
  local boat = cast.thing(7, -3, "boat")
  local marker = TheWorld:spawnwaveyjones(boat)
  page.is("prefab and place", { marker.prefab, cast.place_of(marker) }, { MARKER, { 7, -3 } })
  page.is("what it tracks as its boat", marker.components.entitytracker:GetEntity("boat"), boat)
  game.is("debug string", TheWorld.components[NAME]:GetDebugString(), nil)
end)

holds(32, "A spawn is followed by another attempt.", function()
  local scene = new_scene()
  attempt(scene.player)
  page.is("hands and timers", { #scene.hands, #waits(scene.player) }, { 1, 1 })
  watch.roll(0.75)
  game.is("the wait and hands while the hand lives", { attempt(scene.player), #scene.hands }, { 300, 1 })
end)

holds(33, "Removing a hand or marker frees its places.", function()
  local scene = new_scene()
  watch.roll(0.75)
  for round = 1, 2 do
    attempt(scene.player)
    page.is("hands so far", #scene.hands, 2 * round)
    for _, hand in ipairs(cast.all(HAND)) do
      hand:Remove()
    end
  end
  embark(scene, "boat_repaired_patch")
  attempt(scene.player)
  scene.markers[1]:Remove()
  attempt(scene.player)
  page.is("markers so far", #scene.markers, 2)
end)

differs(34, "It listens for `onremove` on players, fires and boats.", "Only on hands and markers.", function()
  local listens = watch.calls(EntityScript, "ListenForEvent")
  busy_night()
  local sources = {}
  for _, call in ipairs(listens) do
    if call[2] == "onremove" and call.source:find(NAME, 1, true) then
      sources[(call[4] or call[1]).prefab or "player, fire or boat"] = true
    end
  end
  page("it listens on any of them", sources["player, fire or boat"])
  game.is("what it listens on", watch.keys(sources), { HAND, MARKER })
end)

holds(35, "It pushes nothing.", function()
  page.is("events", watch.used_by("components/" .. NAME, { "PushEvent" }, busy_night), {})
end)

holds(36, "The debug string counts all players' hands, as in `3 shadowhands`.", function()
  local scene = new_scene()
  attempt(scene.player)
  local second = cast.move(join(scene), -40, 0)
  night.fire(-45, 0)
  watch.roll(0.75)
  attempt(second)
  page.is("debug string", scene.component:GetDebugString(), "3 shadowhands")
end)

differs(37, "It always has that form.", "It is nil for none and singular for one, and counts markers too.", function()
  local scene = new_scene()
  page.is("with none", scene.component:GetDebugString(), "0 shadowhands")
  game.is("with none", scene.component:GetDebugString(), nil)
  embark(scene, "boat_repaired_patch")
  attempt(scene.player)
  game.is("with one marker", scene.component:GetDebugString(), "1 shadowhand")
end)

return list
