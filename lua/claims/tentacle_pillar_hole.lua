local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME, PILLAR = "tentacle_pillar_hole", "tentacle_pillar"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game

local SOUNDS, SKILL = "dontstarve/cave/tentapiller_hole_", "winona_charlie_2"
local CHECK_DELAY = 1.5

local function link(one, other)
  one.components.teleporter:Target(other)
  other.components.teleporter:Target(one)
  return one, other
end

---A hole at the origin, and its far end at 40, 0.
local function tunnel(far_prefab)
  return link(cast.awake(NAME), cast.awake(far_prefab or NAME, 40, 0))
end

local function overdue(hole)
  hole.emergetime = GetTime() - 1
  return hole
end

---Prompts an emergence check, and tells whether the hole closed.
local function closes(hole)
  hole:PushEvent("doneteleporting")
  sim.advance(CHECK_DELAY + 0.1)
  return not hole:IsValid()
end

local function item()
  return sim.spawn("nightmarefuel", 3, 0)
end

local function give(hole, gift)
  hole.components.trader:AcceptGift(AllPlayers[1], gift)
  return gift
end

---A function that gives the sounds that a hole has played since, without their common start.
local function hear(hole)
  local log = watch.native(hole.SoundEmitter, "PlaySound")
  return function()
    local names = watch.column(log, 1)
    for index, name in ipairs(names) do
      names[index] = name:gsub("^" .. SOUNDS, "")
    end
    return names
  end
end

local function skilled(skill)
  local doer = cast.thing(0, 0)
  doer.components.skilltreeupdater = { IsActivated = function(_, asked) return asked == skill end }
  return doer
end

local function map_action_for(hole, owner)
  local residue = cast.thing(0, 0)
  function residue:SetMapActionContext(context)
    self.context = context
  end
  hole.components.roseinspectable:HookupResidue(owner, residue)
  return residue.context
end

local function saved(hole)
  local data = {}
  hole:OnSave(data)
  return data
end

local function seconds_left(hole)
  return hole.emergetime - GetTime()
end

---Uses a tunnel in every way, and then lets it close.
local function traffic(near, far)
  local player = AllPlayers[1]
  near.components.roseinspectable:CanResidueBeSpawnedBy(skilled(SKILL))
  map_action_for(near, skilled(SKILL))
  give(near, item())
  near:PushEvent("starttravelsound", player)
  near.components.teleporter:Activate(player)
  sim.advance(5.2)
  closes(overdue(far))
end

---A check that an overdue hole stays open while someone is about to use one end.
local function waits_for(which_end)
  return function()
    local ends, traveller = { tunnel() }, cast.thing(0, 0)
    local teleporter = ends[which_end].components.teleporter
    teleporter:RegisterTeleportee(traveller)
    page("it stays open", not closes(overdue(ends[1])))
    teleporter:UnregisterTeleportee(traveller)
    game("it closes once that end is free", closes(ends[1]))
  end
end

differs(1, "Holes are placed when the world is generated.", "A hole is what a pillar leaves when it dies.", {
  cave = function()
    local pillars = { link(sim.spawn(PILLAR, 0, 0), sim.spawn(PILLAR, 40, 0)) }
    time.frames(2)
    local before = #cast.all(NAME)
    cast.dead(pillars[1])
    time.till(15, function() return #cast.all(PILLAR) == 0 end)
    page.is("holes before and after a pillar dies", { before, #cast.all(NAME) }, { before, before })
    local one, other = unpack(cast.all(NAME))
    game("the two ends became linked holes", other and one.components.teleporter.targetTeleporter == other)
  end,
})

holds(2, "It has the tags `tentacle_pillar`, `rocky` and `wet`.", prefabs.tagged(NAME, "tentacle_pillar rocky wet"))
holds(3, "It has the tags `trader` and `alltrader`.", prefabs.tagged(NAME, "trader alltrader"))

holds(4, "It has `playerprox`, `inspectable`, `roseinspectable`, `teleporter`, `inventory` and `trader`.",
  prefabs.made_of(NAME, "playerprox inspectable roseinspectable teleporter inventory trader", function(components, inst)
    game.is("teleporter offset", components.teleporter.offset, 0)
    game.is("trader settings", { components.trader.acceptnontradable, components.trader.deleteitemonaccept }, { true, false })
    game.is("parts it should lack", cast.parts(inst, "sg brainfn health combat"), "")
  end))

holds(5, "It has a transform, animation, sound, a map icon and networking.", function()
  local setup = watch.setup()
  prefabs.made_of(NAME, "Transform AnimState SoundEmitter MiniMapEntity Network")()
  local inst = cast.all(NAME)[1]
  game.is("icon", setup(inst.MiniMapEntity, "SetIcon"), { "tentacle_pillar.png" })
  game("it shows idle_hole", inst.AnimState:IsCurrentAnimation("idle_hole"))
  game.is("capsule", setup(inst.Physics, "SetCapsule"), { 2, 24 })
  game("it is a blocker with no wet prefix", inst:HasTag("blocker") and inst.no_wet_prefix)
end)

differs(6, "Only clients give it `pointofinterest`.", "So does a host; only a dedicated server does not.", {
  player = function() game("a dedicated server's has none", not SpawnPrefab(NAME).components.pointofinterest) end,
  host = function() page("a host's has none", not SpawnPrefab(NAME).components.pointofinterest) end,
  client = function() game.is("its height on a client", SpawnPrefab(NAME).components.pointofinterest.height, 270) end,
})

holds(7, "The tag `player` changes how it treats a traveller.", function()
  local hole, spat = cast.awake(NAME), {}
  for index, traveller in ipairs({ cast.thing(0, 0, "player"), cast.thing(0, 0) }) do
    local spits = watch.events(traveller, "wormholespit")
    hole:PushEvent("doneteleporting", traveller)
    sim.advance(1.2)
    spat[index] = #spits
  end
  page.is("wormholespit events with and without the tag", spat, { 1, 0 })
end)

differs(8, "It looks for the tags `wet` and `debuffed`.", "`player` is the only tag that it looks for.", function()
  local near, far = tunnel()
  local tags = watch.used_by("prefabs/" .. NAME, { "HasTag" }, function() traffic(near, far) end)
  page("it looks for either", table.contains(tags, "wet") or table.contains(tags, "debuffed"))
  game.is("tags looked for", tags, { "player" })
end)

holds(9, "`emergetime` starts `TENTACLE_PILLAR_ARM_EMERGE_TIME` ahead.", function()
  game.is("seconds left", seconds_left(SpawnPrefab(NAME)), 360)
  TUNING.TENTACLE_PILLAR_ARM_EMERGE_TIME = 77
  page.is("seconds left after retuning", seconds_left(SpawnPrefab(NAME)), 77)
end)

holds(10, "`emergetask` is nil at first.", function()
  local hole = overdue(cast.awake(NAME))
  page.is("emergetask", hole.emergetask, nil)
  sim.advance(3)
  game("an overdue hole stays open until something prompts it", hole:IsValid())
end)

holds(11, "`overtaken` is nil at first, and the hole never sets it.", function()
  local near, far = tunnel()
  page.is("at first", near.overtaken, nil)
  traffic(near, far)
  page.is("at both ends after much use", { near.overtaken, far.overtaken }, {})
  local hole = cast.awake(NAME)
  hole.overtaken = true
  game.is("saved keys", watch.keys(saved(hole)), { "emergetime" })
end)

holds(12, "`hiddenglobalicon` is nil at first.", function()
  page.is("hiddenglobalicon", SpawnPrefab(NAME).hiddenglobalicon, nil)
end)

holds(13, "It then gets a hidden map icon, with a priority and a restriction.", function()
  local setup = watch.setup()
  local hole = cast.awake(NAME, 7, -3)
  local icon = hole.hiddenglobalicon
  local settings = { setup(icon.MiniMapEntity, "SetPriority"), setup(icon.MiniMapEntity, "SetRestriction") }
  page("it has both", settings[1] and settings[2])
  page.is("the icon's place", cast.place_of(icon), { 7, -3 })
  game.is("priority and restriction", settings, { { 50 }, { "wormholetracker" } })
  game("it is a tagged globalmapiconseeable", icon.prefab == "globalmapiconseeable" and icon:HasTag("wormholetrackericon"))
  hole:Remove()
  page("it goes with the hole", not icon:IsValid())
end)

differs(14, "A client makes that icon.", "The master does, a tick after the hole.", {
  player = function()
    local hole = SpawnPrefab(NAME)
    game.within("seconds until the master has it", time.till(1, function() return hole.hiddenglobalicon end), 0.01, 0.07)
  end,
  client = function() page("a client's hole has one", cast.awake(NAME).hiddenglobalicon) end,
})

differs(15, "Sending something through makes the pillar emerge.",
  "An arrival or an approaching player does, once `emergetime` has passed.", function()
  local near, far = tunnel()
  give(overdue(near), item())
  sim.advance(6)
  page("an end has closed", not (near:IsValid() and far:IsValid()))
  cast.player(-10.1, 0)
  sim.advance(1)
  game("it stays open for a player at 10.1 units", near:IsValid())
  cast.player(-9.9, 0)
  game.within("seconds until it closes for one at 9.9", time.till(1, function() return not near:IsValid() end), 0, 0.4)
end)

holds(16, "Emerging swaps the hole for a `tentacle_pillar` on the spot.", function()
  local emerged, spawn = 0, SpawnPrefab
  watch.replace(_G, "SpawnPrefab", function(...)
    local inst = spawn(...)
    inst.OnEmerge = inst.OnEmerge and function() emerged = emerged + 1 end
    return inst
  end)
  page("the hole is gone", closes(overdue(cast.awake(NAME, 7, -3))))
  page.is("pillars", #cast.all(PILLAR), 1)
  page.is("the pillar's place", cast.place_of(cast.all(PILLAR)[1]), { 7, -3 })
  game.is("calls of its OnEmerge", emerged, 1)
end)

holds(17, "The pillar leads where the hole did.", function()
  local near, far = tunnel(PILLAR)
  closes(overdue(near))
  local pillar = cast.all(PILLAR)[2]
  page("it leads to the far end", pillar.components.teleporter.targetTeleporter == far)
  game("the far end leads back", far.components.teleporter.targetTeleporter == pillar)
end)

holds(18, "A hole at the far end emerges with it.", function()
  closes(overdue((tunnel())))
  local one, other = unpack(cast.all(PILLAR))
  page.is("holes and pillars", { #cast.all(NAME), #cast.all(PILLAR) }, { 0, 2 })
  game("the pillars are linked", other and one.components.teleporter.targetTeleporter == other)
end)

holds(19, "A check closes an unused hole from `emergetime` on.", function()
  local hole = tunnel()
  hole.emergetime = GetTime() + CHECK_DELAY + 0.2
  game("it stays open just before", not closes(hole))
  page("it closes just after", closes(hole))
end)

holds(20, "It stays open while its own teleporter is busy.", waits_for(1))
holds(21, "It stays open while the far teleporter is busy.", waits_for(2))

differs(22, "It never closes before `emergetime`.", "An `overtaken` hole can close 358.5 s sooner.", function()
  local hole = cast.awake(NAME)
  hole.overtaken = true
  cast.player(5, 0)
  sim.advance(1)
  game("it stays open in its first second", hole:IsValid())
  cast.player(31, 0)
  sim.advance(0.6)
  cast.player(5, 0)
  sim.advance(0.5)
  page("an overtaken hole is open after 2 s", hole:IsValid())
  cast.player(31, 0)
  local used = cast.awake(NAME, -10, 0)
  used.overtaken = true
  sim.advance(2)
  used:PushEvent("doneteleporting")
  sim.advance(0.6)
  cast.player(-5, 0)
  game.is("seconds until one closes with a check pending", time.till(2, function() return not used:IsValid() end), 0.9, 0.07)
end)

holds(23, "A player who enters gets an achievement and stops talking.", function()
  local hole, player = tunnel(), AllPlayers[1]
  local awards, stats = watch.calls(_G, "AwardPlayerAchievement"), watch.calls(_G, "ProfileStatsSet")
  local hushes = watch.calls(player.components.talker, "ShutUp")
  hole.components.teleporter:Activate(player)
  page.is("who is awarded", watch.column(awards, 2), { player })
  page.is("calls of ShutUp", #hushes, 1)
  game.is("achievement and statistic", { awards[1][1], stats[1][1], stats[1][2] }, { NAME .. "_used", "wormhole_used", true })
end)

holds(24, "Entering makes a sound, unless it is a player who enters.", function()
  local hole = tunnel()
  local heard = hear(hole)
  hole.components.teleporter:Activate(AllPlayers[1])
  page.is("sounds for a player", heard(), {})
  hole.components.teleporter:Activate(item())
  page.is("how many for an item", #heard(), 1)
  game.is("sounds for an item", heard(), { "throw_item" })
end)

differs(25, "Its activation callback runs for followers too.", "They travel along without it.", function()
  local hole, player, pet = tunnel(), AllPlayers[1], cast.thing(3, 3)
  pet:AddComponent("follower")
  player.components.leader:AddFollower(pet)
  local activations = watch.calls(hole.components.teleporter, "onActivate")
  hole.components.teleporter:Activate(player)
  page("it runs for the follower", table.contains(watch.column(activations, 2), pet))
  game.is("whom it runs for", watch.column(activations, 2), { player })
  game.is("the follower's place", cast.place_of(pet), { 40, 0 })
end)

holds(26, "`starttravelsound` plays the entry sound and gives the traveller `wormholetravel`.", function()
  local hole, traveller = cast.awake(NAME), cast.thing(0, 0)
  local heard, travels = hear(hole), watch.events(traveller, "wormholetravel")
  hole:PushEvent("starttravelsound", traveller)
  page.is("sounds", heard(), { "enter" })
  page.is("events", #travels, 1)
  game.is("their data", watch.column(travels, "data"), { 1 })
end)

holds(27, "`doneteleporting` plays the exit sound, even with no traveller.", function()
  local hole = cast.awake(NAME)
  local heard = hear(hole)
  hole:PushEvent("doneteleporting", cast.thing(0, 0))
  hole:PushEvent("doneteleporting")
  page.is("sounds", heard(), { "travel_emerge", "travel_emerge" })
end)

holds(28, "It replaces a pending `emergetask` with a new one.", function()
  local hole = overdue(cast.awake(NAME))
  hole:PushEvent("doneteleporting")
  local first = hole.emergetask
  sim.advance(1)
  hole:PushEvent("doneteleporting")
  page("there is a new task", first and hole.emergetask and hole.emergetask ~= first)
  local seconds = time.till(3, function() return not hole:IsValid() end)
  page("only the new one checks", seconds and seconds > 0.7)
  game.is("seconds until the check", seconds, CHECK_DELAY, 0.07)
end)

differs(29, "It restarts the time until emergence.", "It leaves `emergetime` alone.", function()
  local hole = cast.awake(NAME)
  hole.emergetime = GetTime() + 100
  hole:PushEvent("doneteleporting", AllPlayers[1])
  page.is("seconds left", seconds_left(hole), 360)
  game.is("seconds left", seconds_left(hole), 100)
end)

holds(30, "A little after arriving, a player gets `wormholespit`.", function()
  local near, far = tunnel()
  local player = AllPlayers[1]
  local arrivals, spits = watch.events(far, "doneteleporting"), watch.events(player, "wormholespit")
  near.components.teleporter:Activate(player)
  game("the far end is busy meanwhile", far.components.teleporter:IsBusy())
  game.is("seconds until arrival", time.till_next(5, arrivals), 4, 0.07)
  local delay = time.till_next(3, spits)
  page("it comes later", delay and delay > 0)
  game.is("seconds later", delay, 1, 0.07)
end)

holds(31, "What it is given goes through.", function()
  local near, far = tunnel()
  local gift = give(near, item())
  game.is("seconds until arrival", time.till_next(5, watch.events(far, "doneteleporting")), 3.5, 0.07)
  page("the item is at the far end", not gift:IsInLimbo() and cast.distance(gift, far) < 4)
  local unlinked = cast.awake(NAME, -20, 0)
  gift = give(unlinked, item())
  game("at an unlinked hole it lands on the ground", not gift:IsInLimbo() and cast.distance(gift, unlinked) < 4)
end)

differs(32, "What it accepts is dropped into its inventory.", "It is dropped out of it.", function()
  local hole = cast.awake(NAME)
  local gift = give(hole, item())
  page("the hole holds the item", gift.components.inventoryitem.owner == hole)
  game.is("items held", hole.components.inventory:NumItems(), 0)
end)

holds(33, "Accepting an item causes `dropitem`.", function()
  local hole = tunnel()
  local drops = watch.events(hole, "dropitem")
  local gift = give(hole, item())
  page.is("events", #drops, 1)
  page("it names the item", drops[1] and drops[1].data.item == gift)
end)

holds(34, "`OnLongUpdate(dt)` takes dt off `emergetime`.", function()
  local hole = SpawnPrefab(NAME)
  hole:LongUpdate(100)
  page.is("seconds left after a skip of 100", seconds_left(hole), TUNING.TENTACLE_PILLAR_ARM_EMERGE_TIME - 100)
end)

differs(35, "That happens on every frame.", "It happens only when time is skipped.", function()
  local hole = cast.awake(NAME)
  local before = hole.emergetime
  sim.advance(2)
  page.is("seconds taken off in 2 s", before - hole.emergetime, 2, 0.1)
  game.is("seconds taken off in 2 s", before - hole.emergetime, 0)
end)

holds(36, "Waking starts the loop `tentapiller_hiddenidle_LP`.", function()
  local hole = sim.spawn(NAME, 0, -100)
  local sounds = watch.native(hole.SoundEmitter, "PlaySound")
  sim.advance(1)
  game.is("sounds while asleep", sounds, {})
  cast.player(0, -60)
  sim.advance(1)
  page.is("sounds", sounds, { { "dontstarve/tentacle/tentapiller_hiddenidle_LP", "loop" } })
end)

holds(37, "Falling asleep ends that loop.", function()
  local hole = sim.spawn(NAME, 0, 0)
  sim.advance(1)
  game("it plays while awake", hole.SoundEmitter:PlayingSound("loop"))
  cast.player(0, 100)
  sim.advance(1)
  page("it is silent asleep", hole:IsAsleep() and not hole.SoundEmitter:PlayingSound("loop"))
end)

holds(38, "Only a doer with the skill `winona_charlie_2` can spawn residue from it.", function()
  local roses, answers = SpawnPrefab(NAME).components.roseinspectable, {}
  for index, doer in ipairs({ skilled(SKILL), skilled("winona_charlie_1"), cast.thing(0, 0), false }) do
    answers[index] = roses:CanResidueBeSpawnedBy(doer or nil)
  end
  page.is("answers for that skill, another, no skills and no doer", answers, { true, false, false, false })
end)

holds(39, "Residue gets the map action `WORMHOLE` only if its owner has that skill.", function()
  local hole = SpawnPrefab(NAME)
  page.is("with the skill", map_action_for(hole, skilled(SKILL)), CHARLIERESIDUE_MAP_ACTIONS.WORMHOLE)
  game.is("with the skill", map_action_for(hole, skilled(SKILL)), 1)
  page.is("without it", { map_action_for(hole, skilled("winona_charlie_1")), map_action_for(hole, cast.thing(0, 0)) }, {})
end)

holds(40, "`OnSave` keeps the time until emergence, if any is left.", function()
  local hole = SpawnPrefab(NAME)
  hole.emergetime = GetTime() + 0.25
  page.is("saved with 0.25 s left", saved(hole), { emergetime = 0.25 })
  hole.emergetime = GetTime()
  page.is("saved with none left", saved(hole), {})
  page.is("saved when overdue", saved(overdue(hole)), {})
end)

holds(41, "`OnLoad` counts that time from now, and copes with no data.", function()
  local hole = cast.awake(NAME)
  hole:OnLoad({ emergetime = 25 })
  page.is("seconds left", seconds_left(hole), 25)
  page.is("the error with no data", watch.error_of(function() hole:OnLoad(nil) end), nil)
  game.is("seconds left with no data", seconds_left(hole), 0)
end)

holds(42, "Its `OnLoadPostPass` calls that of a `tentacle_pillar` at the far end.", function()
  local calls = {}
  for _, prefab in ipairs({ PILLAR, NAME }) do
    local near, far = tunnel(prefab)
    function far.OnLoadPostPass(called)
      table.insert(calls, called.prefab)
    end
    near:OnLoadPostPass()
  end
  page.is("the far ends called", calls, { PILLAR })
  game.is("the error of an unlinked hole", watch.error_of(function() SpawnPrefab(NAME):OnLoadPostPass() end), nil)
end)

holds(43, "The prefab itself pushes no other events.", function()
  local events = watch.used_by("prefabs/" .. NAME, { "PushEvent" }, function() traffic(tunnel()) end)
  table.removearrayvalue(events, "wormholespit")
  page.is("events besides wormholespit", events, { "wormholetravel" })
end)

holds(44, "The usage example's `doneteleporting` listener can tell an arriving player by tag.", function()
  local near, far = tunnel()
  local players = {}
  far:ListenForEvent("doneteleporting", function(_, traveller) table.insert(players, traveller:HasTag("player")) end)
  give(near, item())
  near.components.teleporter:Activate(AllPlayers[1])
  sim.advance(4.2)
  page.is("what it finds for an item and a player", players, { false, true })
end)

return list
