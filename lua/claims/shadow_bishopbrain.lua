local brains = require("claims/support/brains")
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME, BISHOP = "shadow_bishopbrain", "shadow_bishop"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game

---A bishop that finds no target by itself, with the three rules of its new brain.
local function thinker()
  local inst = cast.puppet(BISHOP)
  inst.components.combat:SetRetargetFunction(nil, nil)
  local nodes = brains.start(inst, NAME)
  local facing = nodes.FaceEntity[1]
  return inst, {
    nodes = nodes,
    chases = brains.test(nodes, "Chase"),
    subject = function() return facing[2](inst) end,
    keeps = function(subject) return facing[3](inst, subject) end,
  }
end

---The same with a target, just after an attack.
local function resting(distance, ...)
  local inst, rules = thinker()
  local target = prefabs.engage(inst, cast.dummy(distance, 0, ...))
  inst.components.combat:StartAttack()
  return inst, rules, target
end

---The chase decision with the target at each of these distances in turn.
local function decisions(...)
  local _, rules, target = resting(1)
  local made = {}
  for index, distance in ipairs({ ... }) do
    cast.move(target, distance, 0)
    made[index] = rules.chases()
  end
  return made
end

---A check that the keep rule rejects a subject to whom `change` was done.
local function stops_facing(change)
  return function()
    local _, rules = thinker()
    local subject = cast.dummy(3, 0)
    game("it keeps facing an ordinary subject", rules.keeps(subject))
    change(subject)
    page("it stops", not rules.keeps(subject))
  end
end

---A check of the page's word that a combat target to whom `change` was done is never chosen.
local function never_chosen(change)
  return function()
    local _, rules, target = resting(3)
    change(target)
    page("such a combat target is passed over", rules.subject() ~= target)
    game("it is not kept", not rules.keeps(target))
  end
end

local function tagging(tag)
  return function(inst) inst:AddTag(tag) end
end

local function without_health(inst)
  inst:RemoveComponent("health")
end

local function lifetime()
  local inst = cast.puppet(BISHOP)
  local target = prefabs.engage(inst, cast.dummy(2, 0))
  inst.components.combat:StartAttack()
  brains.start(inst, NAME)
  sim.advance(4)
  cast.move(target, 12, 0)
  sim.advance(3)
  target:Remove()
  sim.advance(2)
end

differs(1, "The usage example, which calls `AddBrain`, runs.",
  'There is no such method. Use `inst:SetBrain(require("brains/shadow_bishopbrain"))`.',
  brains.add_brain_example(BISHOP, NAME, "Shadow_BishopBrain"))

differs(2, "Its call of `combat:SetUpTargetLogic` runs.", "There is no such method. Use `SetRetargetFunction`.", function()
  local combat = cast.puppet(BISHOP).components.combat
  local failure = watch.error_of(function() combat:SetUpTargetLogic() end)
  page.is("the example's error", failure, nil)
  game("the error names the method", failure and failure:find("SetUpTargetLogic"))
end)

differs(3, "A tag `shadowboss` plays a part.", "The bishop lacks it, and nothing asks for it.", function()
  local asked = watch.calls(EntityScript, "HasTag")
  lifetime()
  local tags = watch.column(asked, 2)
  page("the bishop has it or asks for it", table.contains(tags, "shadowboss") or cast.all(BISHOP)[1]:HasTag("shadowboss"))
  game("it does ask for notarget", table.contains(tags, "notarget"))
end)

holds(4, "The brain itself changes no tags.", brains.never_calls(NAME, { "AddTag", "RemoveTag" }, lifetime))

holds(5, "It decides by its own `combat` and its target's `health`.", function()
  local inst, rules, target = resting(3)
  local cooldowns, deaths = watch.calls(inst.components.combat, "InCooldown"), watch.calls(target.components.health, "IsDead")
  rules.chases()
  rules.keeps(target)
  page("it asks combat about the cooldown", #cooldowns > 0)
  page("it asks health about death", #deaths > 0)
end)

holds(6, "`_shouldchase` is false at first.", function()
  page.is("_shouldchase", require("brains/" .. NAME)()._shouldchase, false)
end)

holds(7, "`OnStart` puts a priority tree in `bt` and has no result.", brains.builds_tree(BISHOP, NAME, 0.25))

holds(8, "Chasing outranks facing, and facing outranks wandering.", function()
  local inst, rules = thinker()
  page.is("branches", brains.branches(inst.brain.bt.root), { "ChaseAndAttack", "FaceEntity", "Wander" })
  game.is("chase limits", { rules.nodes.ChaseAndAttack[1][2], rules.nodes.ChaseAndAttack[1][3] }, { nil, 40 })
end)

holds(9, "`_shouldchase` is its latest decision about chasing.", function()
  local inst, rules, target = resting(20)
  page.is("the decision and the field", { rules.chases(), inst.brain._shouldchase }, { true, true })
  cast.move(target, 1, 0)
  page.is("both, with the target near", { rules.chases(), inst.brain._shouldchase }, { false, false })
end)

holds(10, "With no target, the decision is to chase.", function()
  local inst, rules = thinker()
  inst.components.combat:StartAttack()
  page.is("the decision", rules.chases(), true)
end)

holds(11, "So it is when the attack is ready.", function()
  local inst, rules = resting(1)
  inst:StopBrain()
  game.is("seconds of cooldown", time.till(16, rules.chases), 15, 0.1)
  page.is("the decision", rules.chases(), true)
end)

holds(12, "So it is during the cooldown, if the target is far out of range.", function()
  page.is("the decision at 12 units", decisions(12), { true })
  game.is("decisions at 6.9 and 7.1 units", decisions(6.9, 7.1), { false, true })
end)

holds(13, "During the cooldown it does not chase a near target.", function()
  page.is("decisions at 12 and then 2 units", decisions(12, 2), { true, false })
end)

holds(14, "Near the boundary it sticks to its last decision.", function()
  page.is("decisions at 5.5, 12 and 5.5 units", decisions(5.5, 12, 5.5), { false, true, true })
  game.is("decisions at 12, 4.1 and 3.9 units", decisions(12, 4.1, 3.9), { true, true, false })
end)

holds(15, "A chase brings it to its target, which it attacks.", function()
  local inst = thinker()
  local target = prefabs.engage(inst, cast.dummy(12, 0))
  local hits = watch.events(target, "attacked")
  page("it attacks", time.till_state(20, inst, "attack"))
  page.within("its distance then", cast.distance(inst, target), 0, 4.5)
  page("a blow lands", time.till_next(10, hits))
end)

holds(16, "It would rather face its target than anyone else.", function()
  local inst, rules, target = resting(6)
  cast.player(0, 2)
  page.is("whom it faces", rules.subject(), target)
  inst.Transform:SetRotation(120)
  sim.advance(1)
  page.is("degrees off", cast.degrees_off(inst, target), 0, 1)
end)

holds(17, "With no target it faces the nearest player in a set range.", function()
  local nearest = cast.newcomer(0, 7.8)
  local _, rules = thinker()
  local other = cast.player(7.9, 0)
  page.is("whom it faces", rules.subject(), nearest)
  cast.move(nearest, 0, 8.1)
  game.is("whom it faces at 7.9 units", rules.subject(), other)
  cast.move(other, 8.1, 0)
  game.is("whom it faces at 8.1 units", rules.subject(), nil)
end)

holds(18, "With neither, it faces no one.", function()
  local _, rules = thinker()
  cast.dummy(2, 0, "character")
  page.is("whom it faces", rules.subject(), nil)
end)

differs(19, "No player nearby means no one to face.", "It faces its target, player or not.", function()
  local _, rules, target = resting(3)
  page.is("whom it faces", rules.subject(), nil)
  game.is("whom it faces", rules.subject(), target)
end)

holds(20, "It does not choose anyone tagged `notarget`.", function()
  local inst, rules, target = resting(3)
  local player = cast.player(0, 3)
  target:AddTag("notarget")
  page("it passes over such a target", rules.subject() ~= target)
  game.is("whom it faces in its place", rules.subject(), nil)
  prefabs.engage(inst, nil)
  player:AddTag("notarget")
  page.is("whom it faces with such a player near", rules.subject(), nil)
end)

differs(21, "It never chooses a ghost.", "A ghost that is its target is chosen, and then dropped.", function()
  never_chosen(tagging("playerghost"))()
  cast.player(0, 3):AddTag("playerghost")
  game.is("whom it faces with a ghost near", select(2, thinker()).subject(), nil)
end)

differs(22, "It never chooses anyone without `health`.", "Such a target is chosen, and then dropped.", never_chosen(without_health))

holds(23, "It goes on facing a live, targetable subject within the keep distance.", function()
  local inst, rules = thinker()
  page("it keeps a subject at 14.9 units", rules.keeps(cast.dummy(14.9, 0)))
  local player = cast.player(5, 0)
  sim.advance(0.5)
  cast.move(player, 0, 12)
  sim.advance(1.2)
  page.is("degrees off a player who has moved to 12 units", cast.degrees_off(inst, player), 0, 1)
end)

holds(24, "It stops facing the dead.", stops_facing(cast.dead))
holds(25, "It stops facing a subject without `health`.", stops_facing(without_health))
holds(26, "It stops facing a `playerghost`.", stops_facing(tagging("playerghost")))
holds(27, "It stops facing a subject tagged `notarget`.", stops_facing(tagging("notarget")))
holds(28, "It stops facing a subject beyond the keep distance.", stops_facing(function(subject) cast.move(subject, 15.1, 0) end))

holds(29, "While facing someone it taunts now and then.", function()
  local inst = thinker()
  cast.player(5, 0)
  local waits = {}
  for index = 1, 2 do
    waits[index] = time.till_state(10, inst, "taunt")
    inst.sg:GoToState("idle")
  end
  page.is("taunts", #waits, 2)
  game.is("seconds before each", waits, { 3, 3 }, 0.4)
  inst.sg:GoToState("hit")
  time.hold(inst)
  game.is("seconds until it taunts when it is not idle", time.till_state(4, inst, "taunt"), nil)
end)

holds(30, "It wanders while it waits to despawn.", function()
  local inst, rules = thinker()
  page.within("units wandered in 10 s", brains.roams(inst, 10), 1, 35)
  game.is("its home and leash", { unpack(rules.nodes.Wander[1], 2) }, {})
end)

holds(31, "When that wait is over it gets `despawn`.", function()
  local inst = thinker()
  local seconds = time.till_next(32, watch.events(inst, "despawn"))
  page("the event comes", seconds)
  game.is("seconds until then", seconds, 30, 0.4)
  game("it starts to fade", time.till_state(0.2, inst, "despawn"))
  game("it is unsaved and unattackable", not inst.persists and inst.sg:HasStateTag("noattack"))
  game.is("seconds until it is gone", time.till(12, function() return not inst:IsValid() end), 10, 0.2)
  game.is("loot", cast.all("nightmarefuel"), {})
end)

differs(32, "`despawn` comes `SHADOW_CHESSPIECE_DESPAWN_TIME` after the brain starts.",
  "Chasing or facing anyone starts the wait again.", function()
  local inst = thinker()
  local start, despawns = GetTime(), watch.events(inst, "despawn")
  sim.advance(5)
  local x, z = unpack(cast.place_of(inst))
  local target = prefabs.engage(inst, cast.dummy(x + 2, z))
  inst.components.combat:StartAttack()
  sim.advance(1)
  target:Remove()
  time.till_next(33, despawns)
  local seconds = time.since(start, despawns)[1]
  page.is("seconds until despawn, with a target from 5 to 6 s", seconds, TUNING.SHADOW_CHESSPIECE_DESPAWN_TIME, 1)
  game.is("seconds until despawn", seconds, 36.5, 0.6)
end)

holds(33, "The brain itself listens for nothing.", brains.never_calls(NAME, { "ListenForEvent", "WatchWorldState" }, lifetime))

return list
