local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "bigshadowtentacle"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game
local picks, keeps = prefabs.picks, prefabs.keeps
local shared = require("claims/support/tentacles")(NAME)

local function hiding(...)
  return cast.with_state(cast.dummy(2, 0, ...), "hiding")
end

local function hiding_player()
  local player = cast.player(2, 0)
  player.sg:AddStateTag("hiding")
  return player
end

holds(1, "It has the tag `shadow`.", prefabs.tagged(NAME, "shadow"))
holds(2, "It has the tag `notarget`.", prefabs.tagged(NAME, "notarget"))
holds(3, "It has the tag `NOCLICK`.", prefabs.tagged(NAME, "NOCLICK"))
holds(4, "It has the tag `shadow_aligned`.", prefabs.tagged(NAME, "shadow_aligned"))

holds(5, "Its `combat` has an attack period and functions to find and keep a target.", {
  player = prefabs.made_of(NAME, "combat", function(components, inst)
    local combat = components.combat
    page("it has both functions and a period", combat.targetfn and combat.keeptargetfn and combat.min_attack_period)
    game.is("attack period", combat.min_attack_period, 2)
    game.is("search period", combat.retargetperiod, 0.5)
    game.is("parts it should lack", cast.parts(inst, "health lootdropper locomotor brainfn"), "")
    game.is("tags it should lack", cast.tags(inst, "hostile monster"), "")
  end),
  client = function()
    game.is("components on a client", cast.parts(SpawnPrefab(NAME), "combat sanityaura inspectable freezable"), "")
  end,
})

holds(6, "It attacks from `TENTACLE_ATTACK_DIST`.", function()
  local combat = cast.awake(NAME).components.combat
  page.is("attack range", combat.attackrange, TUNING.TENTACLE_ATTACK_DIST)
  game.is("attack and hit range", { combat.attackrange, combat.hitrange }, { 4, 4 })
end)

holds(7, "It deals `BIG_TENTACLE_DAMAGE`.", function()
  local inst = cast.awake(NAME)
  page.is("damage", inst.components.combat.defaultdamage, TUNING.BIG_TENTACLE_DAMAGE)
  shared.engagement(inst, 60, "removed")
end)

holds(8, "Its `sanityaura` lowers sanity.", prefabs.made_of(NAME, "sanityaura", function(components, inst)
  page("the aura is negative", components.sanityaura:GetAura(cast.thing(1, 0)) < 0)
  prefabs.aura_is(inst, -100 / 150)
end))

holds(9, "It is `inspectable`.", prefabs.made_of(NAME, "inspectable"))

holds(10, "Its stategraph is `SGbigshadowtentacle`.", function()
  local setup = watch.setup()
  local inst = cast.awake(NAME)
  page("it runs that stategraph", prefabs.runs(inst, "SGbigshadowtentacle"))
  shared.body(inst, setup, "tentacle_arm", "tentacle_arm_black_build")
  game.is("scale", { inst.Transform:GetScale() }, { 1.3, 1.3, 1.3 })
  game.is("colour", setup(inst.AnimState, "SetMultColour"), { 1, 1, 1, 0.5 })
  inst.components.freezable:Freeze(5)
  game("it counts as frozen", inst.components.freezable:IsFrozen())
  game("having no health, it does not enter the state frozen", not time.till_state(1, inst, "frozen"))
end)

holds(11, "It adds no fields or methods to the entity.", function()
  page.is("its own fields", cast.own_fields(SpawnPrefab(NAME)), {})
end)

holds(12, "`_last_attacker` and `_last_attacked_time` stay nil.", function()
  local inst = cast.awake(NAME)
  prefabs.provoke(inst, prefabs.engage(inst, cast.dummy(2, 0)))
  prefabs.provoke(inst, cast.dummy(3, 0))
  sim.advance(1)
  page.is("the two fields after two hits", { inst._last_attacker, inst._last_attacked_time }, {})
end)

holds(13, "It finds a `character`, `animal` or `monster` nearby unprompted.", shared.picks_nearby)

differs(14, "It picks no other kind of entity.", "It also picks anything that is targeting it.", function()
  local inst, foe = cast.awake(NAME), cast.dummy(2, 0, "crazy")
  game.is("the offer before the foe targets it", prefabs.offer(inst), nil)
  prefabs.engage(foe, inst)
  foe.components.combat.target = inst -- Without health it is no valid target for `SetTarget`.
  page("it ignores an untagged foe", not picks(inst, foe))
end)

holds(15, "Its search passes over the dead.", shared.skips(cast.dead))
holds(16, "Its search passes over the invisible.", shared.skips(cast.hidden))

differs(17, "Its search passes over anything `hiding`.", "A hiding player is found, though not engaged.", function()
  local inst = cast.awake(NAME)
  game("it skips a hiding animal", not picks(inst, hiding("animal")))
  local player = hiding_player()
  page("it skips a hiding player", prefabs.offer(inst) ~= player)
  prefabs.engage(inst, player)
  game.is("its target", prefabs.target(inst), nil)
end)

holds(18, "It does not pick itself.", function()
  local inst, twin = cast.awake(NAME), cast.awake(NAME, 2, 0)
  for _, tentacle in ipairs({ inst, twin }) do
    tentacle:AddTag("monster")
    tentacle:AddComponent("health")
  end
  page("it skips itself although it qualifies", prefabs.offer(inst) ~= inst)
  game("it skips its own kind", prefabs.offer(inst) ~= twin)
end)

holds(19, "Its search passes over a `minotaur`.", shared.skips(function(candidate)
  candidate:AddTag("minotaur")
  return candidate
end))

holds(20, "With no candidate the search returns nil.", shared.finds_nobody)

differs(21, "The search fails when there is no path.", "It never looks for a path.", function()
  local inst = cast.awake(NAME)
  watch.replace(watch.class_of(TheWorld.Pathfinder), "IsClear", function() return false end)
  watch.replace(watch.class_of(TheWorld.Map), "IsPassableAtPoint", function() return false end)
  page("it skips a candidate that it cannot reach", not picks(inst, cast.dummy(3, 0, "animal")))
end)

holds(22, "It keeps a live, visible target within `TENTACLE_STOPATTACK_DIST`.", shared.keeps_nearby)

holds(23, "It lets go of a dead or more distant target.", function()
  shared.drops_distant()
  shared.rejects("a dead target", cast.dead)
end)

holds(24, "It keeps no nil, removed or invisible target.", function()
  shared.rejects("nil", function() end)
  shared.rejects("a removed target", cast.removed)
  shared.rejects("an invisible target", cast.hidden)
end)

holds(25, "Of hiding targets, it keeps only players.", function()
  local inst = cast.awake(NAME)
  page("it drops a hiding animal", not keeps(inst, hiding("animal")))
  page("it keeps a hiding player", keeps(inst, hiding_player()))
end)

differs(26, "It lets go of every hiding target.", "It keeps a hiding player.", function()
  local inst = cast.awake(NAME)
  page("it drops a hiding player", not keeps(inst, hiding_player()))
end)

holds(27, "It gets `arrive` as it is made.", function()
  local pushes = watch.calls(EntityScript, "PushEvent")
  local inst = sim.spawn(NAME, 0, 0)
  local arrivals = 0
  for _, push in ipairs(pushes) do
    arrivals = arrivals + (push[1] == inst and push[2] == "arrive" and 1 or 0)
  end
  page.is("arrive events", arrivals, 1)
  game("it enters a busy arrival", time.till_state(1, inst, "arrive") and inst.sg:HasStateTag("busy"))
  game.is("the next state", time.release(inst), "idle")
  game("it idles unseen", inst.sg:HasStateTag("invisible"))
end)

holds(28, "If idle after 30 s, it gets `leave`.", function()
  page.is("seconds until leave", time.till_next(32, watch.events(sim.spawn(NAME, 0, 0), "leave")), 30, 0.1)
end)

holds(29, "If busy then, it looks again every 30 s.", function()
  local inst = sim.spawn(NAME, 0, 0)
  local start, leaves = GetTime(), watch.events(inst, "leave")
  time.hold(inst)
  sim.advance(61)
  time.release(inst)
  time.till_next(32, leaves)
  page.is("seconds until leave", time.since(start, leaves), { 90 }, 0.2)
end)

holds(30, "`leave` ends in its removal.", function()
  local inst = cast.awake(NAME)
  inst:PushEvent("leave")
  game("it enters a busy departure", time.till_state(1, inst, "leave") and inst.sg:HasStateTag("busy"))
  page.is("what follows", time.release(inst), "removed")
end)

holds(31, "The prefab itself listens for nothing.", function()
  page.is("events", watch.used_by("prefabs/" .. NAME, { "ListenForEvent", "WatchWorldState" }, function()
    cast.dummy(2, 0, "animal")
    cast.awake(NAME)
    sim.advance(3)
  end), {})
end)

holds(32, "The usage example gives a bare entity its range and damage, and no more.", function()
  local inst = CreateEntity()
  inst:AddComponent("combat")
  local combat = inst.components.combat
  combat:SetRange(TUNING.TENTACLE_ATTACK_DIST)
  combat:SetDefaultDamage(TUNING.BIG_TENTACLE_DAMAGE)
  page.is("range and damage", { combat.attackrange, combat.defaultdamage }, { 4, 60 })
  page("it has no search, stategraph or aura", not (combat.targetfn or inst.sg or inst.components.sanityaura))
end)

return list
