local brains = require("claims/support/brains")
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "nightmarecreaturebrain"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game

local SLOW, FAST, DOMINANT = "crawlingnightmare", "nightmarebeak", "shadowdominance"

---A creature at the origin with a new brain, and what that brain gave its nodes.
local function thinker(prefab)
  local inst = cast.puppet(prefab or SLOW)
  return inst, brains.start(inst, NAME)
end

---The same, with a dominant target that the brain has taken note of.
local function cowed(prefab, distance)
  local inst, nodes = thinker(prefab)
  local target = prefabs.engage(inst, cast.dummy(distance, 0, DOMINANT))
  brains.test(nodes, "Attack")()
  return inst, nodes, target
end

local function silence(inst, seconds)
  inst.components.combat.nextbattlecrytime = GetTime() + seconds
end

---The loiter heading on one draw, for a creature whose target is at that point.
local function heading(roll, x, z)
  local inst, nodes, target = cowed(SLOW, 3)
  cast.move(target, x, z)
  watch.roll(roll)
  return nodes.Wander[1][5](inst)
end

local function lifetime()
  local inst = cast.puppet(SLOW)
  local target = prefabs.engage(inst, cast.dummy(2, 0))
  brains.start(inst, NAME)
  sim.advance(2)
  target:AddTag(DOMINANT)
  cast.move(target, 9, 0)
  silence(inst, 2)
  sim.advance(8)
  target:Remove()
  sim.advance(2)
end

holds(1, "Nightmare creatures think with it.", function()
  for prefab, speed in pairs({ [SLOW] = 3, [FAST] = 7, ruinsnightmare = 5 }) do
    local inst = cast.awake(prefab)
    page(prefab .. " has it", prefabs.thinks_with(inst, NAME))
    game.is("the speed of " .. prefab, inst.components.locomotor.walkspeed, speed)
  end
end)

differs(2, "So do the shadow creatures.", "They think with `shadowcreaturebrain`.", function()
  for _, prefab in ipairs({ "crawlinghorror", "terrorbeak" }) do
    local inst = cast.awake(prefab)
    page(prefab .. " has it", prefabs.thinks_with(inst, NAME))
    game(prefab .. " has shadowcreaturebrain", prefabs.thinks_with(inst, "shadowcreaturebrain"))
  end
end)

differs(3, "The usage example, which calls `AddBrain`, runs.",
  'There is no such method. Use `inst:SetBrain(require("brains/nightmarecreaturebrain"))`.',
  brains.add_brain_example(SLOW, NAME, NAME))

holds(4, "Starting the brain calls `OnStart`.", function()
  local starts = watch.calls(require("brains/" .. NAME), "OnStart")
  local inst = cast.awake(SLOW)
  page.is("the brains that it was called on", watch.column(starts, 1), { inst.brain })
  page("there is a tree", inst.brain.bt)
end)

holds(5, "`OnStart` puts a priority tree in `bt` and has no result.", brains.builds_tree(SLOW, NAME, 0.25))

differs(6, "`OnStart` can fail for lack of a component.", "It reads none; the first decision is what fails.", function()
  local brain = require("brains/" .. NAME)()
  brain.inst = cast.thing(0, 0)
  page("building the tree fails", watch.error_of(function() brain:OnStart() end))
  game("the first decision fails", watch.error_of(function() brain.bt:Update() end))
end)

differs(7, "Its first concern is a dominant target.", "Panic comes before that.", function()
  local inst = cowed(SLOW, 3)
  local branches, cries = brains.branches(inst.brain.bt.root), watch.calls(inst.components.combat, "BattleCry")
  game.is("branches", branches, { "Panic", "ChaseAndAttack", "Follow", "Wander", "Wander" })
  inst._shadow_creature_panic_task = inst:DoTaskInTime(60, function() end)
  sim.advance(2)
  page("it harasses although it has cause to panic", #cries > 0)
  inst._shadow_creature_panic_task = nil
  game("it harasses once the panic is over", time.till(8, function() return #cries > 0 end))
end)

holds(8, "`_harasstarget` is nil at first.", function()
  page.is("_harasstarget", thinker().brain._harasstarget, nil)
end)

holds(9, "It asks `shadowsubmissive:ShouldSubmitToTarget` about its target.", function()
  local inst = thinker()
  local submissive, target = inst.components.shadowsubmissive, prefabs.engage(inst, cast.dummy(9, 0))
  game("it submits to the dominant", submissive:ShouldSubmitToTarget(cast.thing(0, 0, DOMINANT)))
  game("it does not submit to the removed", not submissive:ShouldSubmitToTarget(cast.removed(cast.thing(0, 0, DOMINANT))))
  function submissive:ShouldSubmitToTarget(asked)
    return asked == target
  end
  sim.advance(0.5)
  page("the answer decides", inst.brain._harasstarget == target)
end)

holds(10, "It chases and attacks a target without `shadowdominance`.", function()
  local inst, nodes = thinker()
  game.is("chase limits", { unpack(nodes.ChaseAndAttack[1], 2) }, { 40 })
  local hits = watch.events(prefabs.engage(inst, cast.dummy(10, 0)), "attacked")
  game("it opens with a taunt", time.till_state(1, inst, "taunt"))
  page("it gets there and attacks", time.till_state(20, inst, "attack"))
  inst.sg:GoToState("attack", prefabs.target(inst))
  game.is("frames of the attack", time.timeline(inst, 20, { hits = hits }), { hits = { 16 } }, 1)
  page("the blow lands", #hits > 0)
end)

holds(11, "It does not attack a target with that tag.", function()
  local inst, _, target = cowed(SLOW, 2)
  local attacks = watch.events(inst, "doattack")
  sim.advance(10)
  page.is("attacks in 10 s", #attacks, 0)
  inst:StopBrain()
  target:AddTag("inherentshadowdominance")
  prefabs.provoke(inst, target)
  game.is("seconds that a blow costs the tag", time.till(13, function() return target:HasTag(DOMINANT) end), 12, 0.1)
end)

holds(12, "Such a target becomes `_harasstarget`.", function()
  local inst = thinker()
  local target = prefabs.engage(inst, cast.dummy(3, 0, DOMINANT))
  sim.advance(0.5)
  page.is("_harasstarget", inst.brain._harasstarget, target)
end)

holds(13, "`_harasstarget` is cleared when submission ends.", function()
  local inst, _, target = cowed(SLOW, 3)
  game.is("_harasstarget before", inst.brain._harasstarget, target)
  target:RemoveTag(DOMINANT)
  sim.advance(0.5)
  page.is("_harasstarget", inst.brain._harasstarget, nil)
end)

holds(14, "It harasses when it has a harass target and a battle cry is due.", function()
  local inst, nodes = cowed(SLOW, 3)
  page.is("before any cry", brains.test(nodes, "Harass")(), true)
  silence(inst, -0.1)
  page.is("after the cry's cooldown", brains.test(nodes, "Harass")(), true)
end)

holds(15, "Otherwise it does not harass.", function()
  local inst, nodes = cowed(SLOW, 3)
  silence(inst, 0.1)
  page("not during the cry's cooldown", not brains.test(nodes, "Harass")())
  page("not without a harass target", not brains.test(select(2, thinker()), "Harass")())
end)

differs(16, "With rare timing, the harass test gives nil.", "It always gives a boolean.", function()
  local inst, nodes = cowed(SLOW, 3)
  local answers = {}
  for _, target in ipairs({ inst.brain._harasstarget, false }) do
    for _, due in ipairs({ false, GetTime() - 1, GetTime(), GetTime() + 1 }) do
      inst.brain._harasstarget, inst.components.combat.nextbattlecrytime = target or nil, due or nil
      table.insert(answers, tostring(brains.test(nodes, "Harass")()))
    end
  end
  page("one answer is nil", table.contains(answers, "nil"))
  game.is("answers", table.concat(answers, " "), "true true false false false false false false")
end)

holds(17, "Harassing calls `combat:BattleCry`.", function()
  local inst = cowed(SLOW, 3)
  watch.roll(0.5)
  local cries = watch.calls(inst.components.combat, "BattleCry")
  page("it cries", time.till_next(1, cries))
  game.is("its state", prefabs.state(inst), "taunt")
  game.is("seconds until the next cry is due", inst.components.combat.nextbattlecrytime - GetTime(), 6.5, 0.1)
end)

holds(18, "As it cries it can turn to its harass target.", function()
  for _, busy in ipairs({ false, true }) do
    local inst, _, target = cowed(SLOW, 3)
    inst.Transform:SetRotation(180)
    if busy then
      inst.sg:AddStateTag("busy")
    end
    time.till_next(1, watch.calls(inst.components.combat, "BattleCry"))
    local statement = busy and game or page
    statement.is(busy and "degrees off when too busy to taunt" or "degrees off", cast.degrees_off(inst, target), busy and 180 or 0, 1)
    inst:Remove()
  end
end)

holds(19, "Below a `walkspeed` of 5 it may close in from any distance.", function()
  local inst, nodes, target = cowed(SLOW, 1)
  inst.components.locomotor.walkspeed = 4.9
  page("it may from 1 unit", brains.test(nodes, "ChaseAndHarass")())
  cast.move(target, 15, 0)
  page("it may from 15 units", brains.test(nodes, "ChaseAndHarass")())
  game.is("following distances", { unpack(nodes.Follow[1], 3, 5) }, { 0, 4, 5 })
  time.till_state(10, inst, "taunt")
  game.within("its distance when it cries", cast.distance(inst, target), 1.5, 5)
end)

holds(20, "From 5 up, only on a valid target that is 4 or more units away.", function()
  local inst, nodes, target = cowed(FAST, 3.9)
  local may_close_in = brains.test(nodes, "ChaseAndHarass")
  inst.components.locomotor.walkspeed = 5
  page("it may not from 3.9 units", not may_close_in())
  cast.move(target, 4.1, 0)
  page("it may from 4.1 units", may_close_in())
  target:Remove()
  page("it may not on a removed target", not may_close_in())
end)

differs(21, "It never may when the harass target is nil, invalid or near.", "A slow creature always may.", function()
  page("a slow one with no target may not", not brains.test(select(2, thinker(SLOW)), "ChaseAndHarass")())
  game("a fast one with no target may not", not brains.test(select(2, thinker(FAST)), "ChaseAndHarass")())
end)

holds(22, "Between cries it loiters around its harass target.", function()
  local inst, nodes, target = cowed(SLOW, 3)
  local loiter = nodes.Wander[1]
  silence(inst, 60)
  page.is("the centre", brains.point(loiter[2], inst), cast.place_of(target))
  page.within("units walked in 3 s", brains.roams(inst, 3), 1, 10)
  page("the loiter branch chose the way", loiter.asked[5] > 0)
  game.is("leash and pauses", { loiter[3], loiter[4] }, { 20, { minwaittime = 0, randwaittime = 0.3 } })
end)

differs(23, "It loiters within 60 degrees of the way to the target.", "It is within 60 degrees of the way from it.", function()
  -- From a target on the negative x axis, the creature lies at 0 degrees.
  local degrees = { heading(0, -3, 0) / DEGREES, heading(0.5, -3, 0) / DEGREES, heading(0.9999, -3, 0) / DEGREES }
  page.within("degrees between the middle heading and the target", DiffAngle(degrees[2], 180), 0, 60)
  game.is("headings on the lowest, middle and highest draws", degrees, { -60, 0, 60 }, 0.1)
end)

holds(24, "That heading is in radians.", function()
  page.is("the size of a quarter turn", math.abs(heading(0.5, 0, 3)), math.pi / 2)
end)

holds(25, "With no harass target, no such heading is asked for.", function()
  local inst, nodes = thinker()
  game.within("units wandered in 10 s", brains.roams(inst, 10), 1, 35)
  page.is("times asked", nodes.Wander[1].asked[5], 0)
end)

holds(26, "When idle it wanders around `war_home` or `home`.", function()
  local inst, nodes = thinker()
  local wander, places = nodes.Wander[2], inst.components.knownlocations
  game.is("the centre with neither", brains.point(wander[2], inst), nil)
  places:RememberLocation("home", Vector3(5, 0, 6))
  page.is("the centre with a home", brains.point(wander[2], inst), { 5, 6 })
  places:RememberLocation("war_home", Vector3(30, 0, 0))
  page.is("the centre with both", brains.point(wander[2], inst), { 30, 0 })
  game.is("leash", wander[3], 20)
  local home = cast.thing(30, 0)
  page("it walks back within its leash", time.till(15, function() return cast.distance(inst, home) < 20 end))
end)

holds(27, "Its branches include `ChaseAndHarass`, `Harass`, `LoiterAndHarass` and a wander.", function()
  local inst, nodes = thinker()
  local names, root = watch.column(nodes.WhileNode, 2), inst.brain.bt.root
  for _, name in ipairs({ "ChaseAndHarass", "Harass", "LoiterAndHarass" }) do
    page("there is a branch named " .. name, table.contains(names, name))
  end
  page("the last branch wanders", root.children[#root.children]:is_a(Wander))
  game.is("periods of the priority nodes", watch.column(nodes.PriorityNode, 2), { 0.25, 0.25 })
end)

holds(28, "The brain itself changes no tags.", brains.never_calls(NAME, { "AddTag", "RemoveTag" }, lifetime))
holds(29, "The brain itself neither listens nor pushes.", brains.never_calls(NAME, { "ListenForEvent", "PushEvent" }, lifetime))

return list
