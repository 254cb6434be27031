local brains = require("claims/support/brains")
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local thralls = require("claims/support/thralls")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME, HORNS = "shadowthrall_horns_brain", "shadowthrall_horns"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game
local engage = prefabs.engage

---The horns at the origin with a new brain, and that brain's nodes.
local function thinking()
  local inst = cast.puppet(HORNS)
  return inst, brains.start(inst, NAME)
end

---The horns on a long cooldown, with a target at that place.
local function waiting(x, z)
  local inst, nodes = thinking()
  inst.components.combat:OverrideCooldown(100)
  return inst, engage(inst, cast.dummy(x, z)), nodes
end

local function station(inst, nodes)
  return brains.point(nodes.Leash[1][2], inst)
end

local function target_position(inst, nodes)
  return brains.point(nodes.Leash[2][2], inst)
end

---The horns with a target and a teammate who shares it and has waited longer, and the test of whether it waits.
local function queued(role)
  local inst, nodes = thinking()
  local target, mate = engage(inst, cast.dummy(10, 0)), thralls.mate(inst, role or "hands")
  engage(mate, target)
  inst.sg.mem.lastattack, mate.sg.mem.lastattack = GetTime() - 1, GetTime() - 2
  local test = brains.test(nodes, "WaitingTurn")
  return inst, mate, function() return not not test() end
end

---A check that the horns stops waiting for a teammate once `change` is done to the two.
local function ignores(change)
  return function()
    local inst, mate, waits = queued()
    game("it waits at first", waits())
    change(mate, inst)
    page("it no longer waits", not waits())
  end
end

---A spell of wandering, fighting and waiting.
local function life()
  local inst = thinking()
  sim.advance(2)
  engage(inst, cast.dummy(12, 0))
  inst.formation = 90
  sim.advance(8)
  inst:StopBrain()
end

differs(1, "The usage example adds the brain as the component `shadowthrallhornsbrain`.",
  "There is no such component. Pass the brain's class to `SetBrain`.", function()
  local inst = cast.puppet(HORNS)
  local failure = watch.error_of(function() inst:AddComponent("shadowthrallhornsbrain") end)
  page.is("the example's error", failure, nil)
  game("the error names the component", failure and failure:find("shadowthrallhornsbrain"))
  brains.start(inst, NAME)
  game("SetBrain starts the brain", inst.brain.bt)
end)

differs(2, "The tree starts when the stategraph does.", "It starts when an awake entity gets the brain.", function()
  local inst = cast.puppet(HORNS)
  local starts = watch.calls(require("brains/" .. NAME), "OnStart")
  inst:SetStateGraph("SG" .. HORNS)
  time.frames(2)
  page.is("starts after setting the stategraph", #starts, 1)
  brains.start(inst, NAME)
  game.is("starts after setting the brain", #starts, 1)
end)

differs(3, "`OnStart` runs once in the entity's life.", "A new brain runs it each time the entity wakes.", function()
  local starts = watch.calls(require("brains/" .. NAME), "OnStart")
  local inst = sim.spawn(HORNS, 0, 20)
  sim.advance(1)
  local first, before = inst.brain, #starts
  cast.move(inst, 0, -60)
  game("it has no brain while asleep", time.till(3, function() return inst:IsAsleep() and not inst.brain end))
  cast.move(inst, 0, 20)
  sim.advance(2)
  page.is("starts in all", #starts, 1)
  game.is("starts on waking", #starts - before, 1)
  game("the brain is a new one", inst.brain and inst.brain ~= first)
end)

holds(4, "`OnStart` stores a priority tree in `bt` and returns nothing.", brains.builds_tree(HORNS, NAME, 0.5))
holds(5, "The brain neither adds nor removes tags.", brains.never_calls(NAME, { "AddTag", "RemoveTag" }, life))

holds(6, "The state tag `jumping` affects the brain.", function()
  local inst, _, nodes = waiting(3, 0)
  local asked = nodes.FaceEntity[1].asked
  cast.with_state(inst, "jumping")
  sim.advance(2)
  page.is("looks for someone to face while jumping", asked[2], 0)
  inst.sg:RemoveStateTag("jumping")
  sim.advance(1)
  page("it looks once it has landed", asked[2] > 0)
  game.is("seconds between decisions, at each level", watch.column(nodes.PriorityNode, 2), { 0.5, 0.5, 0.5 })
end)

holds(7, "`formation` is nil at first.", function()
  local inst = cast.awake(HORNS)
  sim.advance(1)
  page.is("formation", inst.formation, nil)
  game("the horns has this brain", prefabs.thinks_with(inst, NAME))
end)

holds(8, "It wanders round the known location `spawnpoint`.", function()
  local inst, nodes = thinking()
  inst.components.knownlocations:RememberLocation("spawnpoint", Vector3(-15, 0, -4))
  page.is("the centre", brains.point(nodes.Wander[1][2], inst), { -15, -4 })
  game.is("the leash", nodes.Wander[1][3], 6)
  local centre = cast.thing(-15, -4)
  game("it walks back there", time.till(20, function() return cast.distance(inst, centre) < 7 end))
end)

holds(9, "Without a `spawnpoint` there is no centre.", function()
  local inst, nodes = thinking()
  sim.advance(1)
  page.is("the centre", brains.point(nodes.Wander[1][2], inst), nil)
end)

holds(10, "It chases and faces its combat target.", function()
  local inst, target, nodes = waiting(0, -5)
  page("the one to face", nodes.FaceEntity[1][2](inst) == target)
  sim.advance(1.5)
  page.within("degrees off the target", cast.degrees_off(inst, target), 0, 1)
  game.is("where it stands", cast.place_of(inst), { 0, 0 }, 0.1)
  game.is("limits of the chase", { nodes.ChaseAndAttack[1][2], nodes.ChaseAndAttack[1][3] }, {})
end)

holds(11, "Without a target there is no target position.", function()
  page.is("the position", target_position(thinking()), nil)
end)

holds(12, "It moves by where its target is now.", function()
  local inst, target, nodes = waiting(7, 0)
  page.is("the position", target_position(inst, nodes), { 7, 0 })
  sim.advance(1.5)
  game.is("where it waits for a target 7 units off", cast.place_of(inst), { 0, 0 }, 0.1)
  cast.move(target, 0, -12)
  page.is("the position after a move", target_position(inst, nodes), { 0, -12 })
  sim.advance(7)
  game.within("distance at which it stops", cast.distance(inst, target), 2, 4)
  game.is("the leash", { nodes.Leash[2][3], nodes.Leash[2][4] }, { 8, 4 })
end)

differs(13, "A target without `GetPosition` has no position.", "Asking for its position raises an error.", function()
  local inst, target, nodes = waiting(7, 0)
  target.GetPosition = false
  local failure = watch.error_of(function() target_position(inst, nodes) end)
  page.is("the error", failure, nil)
  game("the error names GetPosition", failure and failure:find("GetPosition"))
end)

holds(14, "Its station is 6 units from the target, at `formation` degrees.", function()
  local inst, _, nodes = waiting(10, 0)
  for angle, place in pairs({ [0] = { 16, 0 }, [90] = { 10, -6 }, [180] = { 4, 0 } }) do
    inst.formation = angle
    page.is("the station at " .. angle, station(inst, nodes), place)
  end
  inst.formation = 90
  local spot = cast.thing(10, -6)
  page("it walks there", time.till(8, function() return cast.distance(inst, spot) < 0.6 end))
  game.is("the leash", { nodes.Leash[1][3], nodes.Leash[1][4] }, { 2, 0.5 })
end)

holds(15, "Without `formation` it has no station.", function()
  local inst, _, nodes = waiting(10, 0)
  page.is("the station", station(inst, nodes), nil)
end)

holds(16, "Without a target it has no station.", function()
  local inst, nodes = thinking()
  inst.formation = 90
  inst.components.combat:OverrideCooldown(100)
  sim.advance(1)
  page.is("the station", station(inst, nodes), nil)
end)

holds(17, "Its teammates are tracked as `hands` and `wings`.", function()
  for role, counts in pairs({ hands = true, wings = true, feet = false }) do
    local inst, _, waits = queued(role)
    page.is("it waits for " .. role, waits(), counts)
    inst:Remove()
  end
end)

holds(18, "It waits for a teammate with the same target and an older `lastattack`.", function()
  local inst, mate, waits = queued()
  page("it waits", waits())
  local attacks = watch.events(inst, "doattack")
  sim.advance(3)
  page.is("attacks meanwhile", #attacks, 0)
  mate.sg.mem.lastattack = inst.sg.mem.lastattack
  game("it does not wait for an equal", not waits())
  mate.sg.mem.lastattack, inst.sg.mem.lastattack = 0, nil
  game("it does not wait before its first attack", not waits())
end)

holds(19, "It does not wait for an absent teammate.", ignores(cast.removed))
holds(20, "It does not wait for a teammate without a stategraph.", ignores(function(mate) mate:ClearStateGraph() end))
holds(21, "It does not wait for a teammate that never attacked.", ignores(function(mate)
  mate.sg.mem.lastattack = nil
end))
holds(22, "It does not wait for a teammate without `combat`.", ignores(function(mate)
  mate:RemoveComponent("combat")
end))

holds(23, "It does not wait for a teammate with another target.", function()
  ignores(function(mate) engage(mate, cast.dummy(-10, 0)) end)()
  local inst, mate, waits = queued()
  engage(inst, nil)
  engage(mate, nil)
  game("having no target is not sharing one", not waits())
end)

holds(24, "It is never its turn while on cooldown.", function()
  local inst, nodes = thinking()
  local waits = brains.test(nodes, "WaitingTurn")
  inst.components.combat:StartAttack()
  page("it waits", waits())
  game.is("seconds of waiting", time.till(6, function() return not waits() end), 4, 0.1)
end)

holds(25, "Off cooldown, with nobody ahead, it is its turn.", function()
  local inst, nodes = thinking()
  engage(inst, cast.dummy(3, 0))
  page("it does not wait", not brains.test(nodes, "WaitingTurn")())
  page("it attacks", time.till_state(1, inst, "slap"))
end)

differs(26, "A teammate that attacked more recently holds it up.", "Only one that attacked less recently does.",
  function()
  local _, mate, waits = queued()
  game("it waits for the one that attacked earlier", waits())
  mate.sg.mem.lastattack = GetTime()
  page("it waits for the one that attacked later", waits())
end)

holds(27, "It keeps facing only its combat target.", function()
  local inst, target, nodes = waiting(5, 0)
  local function keeps(entity) return not not nodes.FaceEntity[1][3](inst, entity) end
  page.is("it keeps its target, another and nil", { keeps(target), keeps(cast.dummy(0, 5)), keeps(nil) },
    { true, false, false })
  engage(inst, nil)
  game("nil does not match the lack of a target", not keeps(nil))
end)

holds(28, "On its turn it moves toward its target.", function()
  local inst = thinking()
  local target = engage(inst, cast.dummy(25, 0))
  sim.advance(0.9)
  page.within("distance left after 0.9 s", cast.distance(inst, target), 22, 24.7)
end)

holds(29, "On its turn `ForceAttack` pushes `doattack` with its target.", function()
  local inst, nodes = thinking()
  local target, attacks = engage(inst, cast.dummy(30, 0)), watch.events(inst, "doattack")
  game.within("seconds of chasing first", time.till_next(3, attacks), 1, 1.6)
  page("the event names the target", attacks[1] and attacks[1].data.target == target)
  local force = brains.test(nodes, "ForceAttack")
  local function pushes()
    local before = #attacks
    force()
    return #attacks > before
  end
  cast.with_state(inst)
  page("the node pushes it", pushes())
  inst.sg:AddStateTag("attack")
  game("it does not during an attack", not pushes())
  inst.sg:RemoveStateTag("attack")
  inst.components.combat:StartAttack()
  game("it does not out of turn", not pushes())
end)

holds(30, "The stategraph acts on `doattack`, not the brain.", function()
  local inst = cast.puppet(HORNS)
  inst:PushEvent("doattack", { target = engage(inst, cast.dummy(3, 0)) })
  page("it attacks without a brain", time.till_state(0.2, inst, "slap"))
end)

holds(31, "With nothing to fight it wanders.", function()
  local inst, nodes = thinking()
  page.within("units walked in 7 s", brains.roams(inst, 7), 3, 21)
  game.is("its own pauses and walks", nodes.Wander[1][4], nil)
end)

holds(32, "The brain itself listens for nothing.", brains.never_calls(NAME, { "ListenForEvent" }, life))

return list
