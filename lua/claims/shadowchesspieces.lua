local brains = require("claims/support/brains")
local cast = require("claims/support/cast")
local chess = require("claims/support/chess")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "shadowchesspieces"
local list, holds, differs = claims.system(NAME, "player")
local page, game = claims.page, claims.game
local piece, bereave = chess.piece, chess.bereave

local ROOK, KNIGHT, BISHOP, FX = chess.ROOK, chess.KNIGHT, chess.BISHOP, "shadow_bishop_fx"
local RANK_TAGS = "epic smallepic noepicmusic"

local function vitals(inst)
  return { inst.level, inst.components.health.currenthealth, (inst.Transform:GetScale()) }
end

---A knight, with the retarget function that `piece` takes away.
local function hunter()
  return cast.puppet(KNIGHT)
end

local function music_cues()
  local cues = {}
  ThePlayer:ListenForEvent("triggeredevent", function(_, data)
    table.insert(cues, data.name == "shadowchess" and GetTime() or nil)
  end)
  return cues
end

---A piece on a client, as if the server had just turned its music on.
local function playing_piece()
  local inst = cast.awake(ROOK, cast.place_of(ThePlayer)[1] + 5, cast.place_of(ThePlayer)[2])
  inst._music:set_local(true)
  inst:PushEvent("musicdirty")
  return inst
end

local function damage_taken(inst, ...)
  local health = inst.components.health
  local before = health.currenthealth
  health:DoDelta(...)
  return before - health.currenthealth
end

local function asleep(prefab)
  local inst = sim.spawn(prefab, 0, 0)
  inst:StopBrain()
  sim.advance(1)
  cast.player(0, 150)
  time.till(2, function() return inst:IsAsleep() end)
  return inst
end

holds(1, "It defines `shadow_rook`, `shadow_knight`, `shadow_bishop` and `shadow_bishop_fx`.", function()
  for _, prefab in ipairs({ ROOK, KNIGHT, BISHOP, FX }) do
    page(prefab .. " spawns", PrefabExists(prefab) and SpawnPrefab(prefab).prefab == prefab)
  end
end)

differs(2, "All four are hostile creatures, made the same way.", "`shadow_bishop_fx` is only an effect.", function()
  local setup = watch.setup()
  local fx = SpawnPrefab(FX)
  game.is("its bank and build", { setup(fx.AnimState, "SetBank"), setup(fx.AnimState, "SetBuild") }, { { FX }, { FX } })
  game("it shows feather_loop", fx.AnimState:IsCurrentAnimation("feather_loop"))
  page("the effect is a hostile creature", fx:HasTag("hostile") and fx.components.combat)
  game.is("its components, level and persistence", { watch.keys(fx.components), fx.level, fx.persists }, { {}, nil, false })
end)

holds(3, "A piece has the tags `monster`, `hostile`, `notraptrigger`, `shadowchesspiece` and `shadow_aligned`.",
  prefabs.tagged("shadow_rook shadow_knight shadow_bishop", "monster hostile notraptrigger shadowchesspiece shadow_aligned"))

holds(4, "Its level decides the tags `epic`, `smallepic` and `noepicmusic`.", function()
  local inst, tags = piece(ROOK), {}
  for index, level in ipairs({ 1, 2, 3, 1 }) do
    inst:LevelUp(level)
    tags[index] = cast.tags(inst, RANK_TAGS)
  end
  page("they differ at each level", tags[1] ~= tags[2] and tags[2] ~= tags[3])
  game.is("tags at levels 1, 2, 3 and 1 again", tags, { "", RANK_TAGS, "epic noepicmusic", "" })
end)

holds(5, "The effect has the tag `FX`.", prefabs.tagged(FX, "FX"))

holds(6, "A piece has `combat`, `drownable`, `epicscare`, `explosiveresist`, `health`, `locomotor`, `lootdropper` and `sanityaura`.",
  function()
  local parts = "combat drownable epicscare explosiveresist health locomotor lootdropper sanityaura"
  chess.each(function(inst, figures)
    page.is("parts of " .. figures.name, cast.parts(inst, parts), parts)
    game.is("nofadeout", inst.components.health.nofadeout, true)
    prefabs.aura_is(inst, -100 / 60)
  end)
end)

holds(7, "It has a transform, physics, animation, sound and networking, and no more on a client.", {
  player = prefabs.made_of(ROOK, "Transform Physics AnimState SoundEmitter Network", function(_, inst)
    game.is("mass", inst.Physics:GetMass(), 10)
    game.is("what it collides with", inst.Physics:GetCollisionMask(), COLLISION.WORLD)
  end),
  client = function()
    local parts = "Transform Physics AnimState SoundEmitter Network"
    page.is("parts on a client", cast.parts(SpawnPrefab(ROOK), parts .. " combat health locomotor sg level LevelUp"), parts)
  end,
})

holds(8, "Its name decides its bank, build, radius, stategraph and brain.", function()
  local setup = watch.setup()
  for _, figures in ipairs(chess.PIECES) do
    local name = figures.name
    local inst = cast.awake(name)
    game.is("the first state of " .. name, prefabs.state(inst), "appear")
    page.is("bank and build", { setup(inst.AnimState, "SetBank"), setup(inst.AnimState, "SetBuild") }, { { name }, { name } })
    page.is("radius of " .. name, inst.Physics:GetRadius(), figures.radius)
    page(name .. " has its stategraph", prefabs.runs(inst, "SG" .. name))
    page(name .. " has its brain", prefabs.thinks_with(inst, name .. "brain"))
    inst:Remove()
  end
  local rook = piece(ROOK)
  local chases, target = brains.test(brains.start(rook, ROOK .. "brain"), "Chase"), prefabs.engage(rook, cast.dummy(0, 0))
  rook.components.combat:StartAttack()
  for _, step in ipairs({ { 9.9, false }, { 10.1, true }, { 6.1, true }, { 5.9, false } }) do
    cast.move(target, step[1], 0)
    game.is(("the resting rook's decision to chase at %s units"):format(step[1]), chases(), step[2])
  end
  rook:Remove()
  local knight = piece(KNIGHT)
  prefabs.engage(knight, cast.move(target, 2, 0))
  knight.components.combat:StartAttack()
  brains.start(knight, KNIGHT .. "brain")
  game("the resting knight backs off", time.till(2.8, function() return cast.distance(knight, target) > 7 end))
end)

holds(9, "It has four faces or six.", function()
  local setup = watch.setup()
  chess.each(function(inst, figures)
    page(figures.name .. " has either", setup(inst.Transform, "SetFourFaced") or setup(inst.Transform, "SetSixFaced"))
    game(figures.name .. " calls " .. figures.faces, setup(inst.Transform, figures.faces))
  end)
end)

holds(10, "Each kind has its own damage, range, attack period and speed, and settings for creep.", function()
  local kinds = {}
  chess.each(function(inst, figures)
    local locomotor = inst.components.locomotor
    table.insert(kinds, table.concat(chess.combat_figures(inst), " "))
    page.is("triggerscreep and ignorecreep", { locomotor.triggerscreep, locomotor.pathcaps.ignorecreep }, { false, true })
    game.is("health of " .. figures.name, inst.components.health.maxhealth, figures.health[1])
    chess.has_figures(inst, figures)
  end)
  page.is("different sets of figures", #watch.distinct(kinds), 3)
  chess.knight_attack()
  chess.bishop_attack()
  chess.rook_attack()
end)

differs(11, "An epic piece's `epicscare` steers targeting, and its aura changes.",
  "`epicscare` only frightens bystanders, and the aura stays the same.", function()
  local near, statue = cast.dummy(9.9, 0), cast.thing(14.9, 0, "chess_moonevent")
  local missed = { watch.events(cast.dummy(10.1, 0), "epicscare"), watch.events(cast.thing(15.1, 0, "chess_moonevent"), "shadowchessroar") }
  local scares, roars = watch.events(near, "epicscare"), watch.events(statue, "shadowchessroar")
  piece(BISHOP).sg:GoToState("taunt")
  sim.advance(0.6)
  game.is("scares and roars of a level 1 taunt", { #scares, #roars }, { 0, 1 })
  cast.all(BISHOP)[1]:Remove()
  chess.each(function(inst, figures)
    local roar, free = unpack(figures.frames.taunt)
    inst.sg:GoToState("taunt")
    local frames = time.timeline(inst, free + 2, { scares = scares, roars = roars, free = time.loses(inst, "busy") })
    game.is("the taunt of " .. figures.name, frames, { scares = { roar }, roars = { roar }, free = free }, 1)
    page("a roar changes someone's target", prefabs.target(inst) or prefabs.target(near))
    page("its aura has changed", inst.components.sanityaura.aura ~= -TUNING.SANITYAURA_LARGE)
    prefabs.aura_is(inst, -100 / 60)
  end, 2)
  game.is("seconds of fright", scares[1] and scares[1].data.duration, 5)
  game.is("scares beyond 10 units and roars beyond 15", missed, { {}, {} })
end)

holds(12, "`level` is 1 at first, and `levelupsource` empty.", function()
  local inst, data = SpawnPrefab(ROOK), {}
  page.is("the two fields", { inst.level, inst.levelupsource }, { 1, {} })
  inst:OnSave(data)
  game.is("saved at first", data, {})
  bereave(inst, KNIGHT)
  inst:LevelUp()
  inst:OnSave(data)
  game.is("saved at level 2", data, { level = 2, levelupsource = { KNIGHT } })
  local loaded = SpawnPrefab(ROOK)
  loaded:OnPreLoad(data)
  game.is("loaded", { vitals(loaded), loaded.levelupsource }, { { 2, 4000, 1.2 }, { KNIGHT } })
end)

holds(13, "`_music` is a net boolean, false at first; `_musictask` and `_despawntask` are nil.", function()
  local booleans = watch.calls(_G, "net_bool")
  local inst = SpawnPrefab(ROOK)
  page("a net_bool is declared on it", table.contains(watch.column(booleans, 1), inst.GUID))
  page.is("the three fields", { inst._music:value(), inst._musictask, inst._despawntask }, { false })
end)

holds(14, "`LevelUp()` adds a level, up to 3.", function()
  chess.each(function(inst, figures)
    local levels = {}
    for index = 1, 3 do
      inst:LevelUp()
      levels[index] = inst.level
    end
    page.is("levels of " .. figures.name, levels, { 2, 3, 3 })
  end)
end)

holds(15, "`LevelUp(n)` sets level n, up to 3.", function()
  page.is("levels for 2, 3 and 9", { piece(ROOK, 2).level, piece(KNIGHT, 3).level, piece(BISHOP, 9).level }, { 2, 3, 3 })
  local inst = piece(ROOK, 3)
  inst:LevelUp(1)
  game.is("level, health and scale after going back to 1", vitals(inst), { 1, 1000, 1 })
  game.is("colour and music then", { { inst.AnimState:GetMultColour() }, inst._music:value() }, { { 1, 1, 1, 0.5 }, false })
end)

holds(16, "A new level rescales it, restores its health and updates its tags and music.", function()
  local setup = watch.setup()
  chess.each(function(inst, figures)
    game.is("colour at level 1", setup(inst.AnimState, "SetMultColour"), { 1, 1, 1, 0.5 })
    for level = 2, 3 do
      local before, scale = vitals(inst), figures.scale[level]
      inst.components.health:SetPercent(0.5)
      inst:LevelUp()
      page("it grows", inst.Transform:GetScale() > before[3] and inst.Physics:GetRadius() > figures.radius)
      page("it is healed, epic and has music", inst.components.health:GetPercent() == 1 and inst:HasTag("epic") and inst._music:value())
      game.is("level, health and scale of " .. figures.name, vitals(inst), { level, figures.health[level], scale })
      game.is("capsule of " .. figures.name, setup(inst.Physics, "SetCapsule"), { figures.radius * scale, 1 })
      game.is("colour", setup(inst.AnimState, "SetMultColour"), { 1, 1, 1, 0.38 + 0.12 * level })
    end
  end)
end)

differs(17, "A new level changes how every piece fights, moves and looks.", "Only the knight's speed changes.", function()
  chess.each(function(inst, figures)
    for level = 2, 3 do
      local symbols, sources = watch.native(inst.AnimState, "OverrideSymbol"), {}
      inst:LevelUp()
      chess.has_figures(inst, figures)
      for index, symbol in ipairs(symbols) do
        sources[index] = symbol[2] .. " " .. symbol[3]:gsub("^" .. symbol[1], "")
      end
      game.is("build and suffix of the new symbols", watch.distinct(sources), { figures.name .. "_upg_build " .. level - 1 })
    end
    page("the speed of " .. figures.name .. " changes", inst.components.locomotor.walkspeed ~= figures.speed[1])
  end)
end)

differs(18, "`LevelUp` returns a table with `level` and `scale`.", "It returns nothing.", function()
  page.is("the result", piece(ROOK):LevelUp(), { level = 2, scale = 1.2 })
  game.is("values returned", watch.count(piece(KNIGHT):LevelUp()), 0)
end)

holds(19, "At level 3, `LevelUp()` does nothing and gives nil.", function()
  local inst = piece(ROOK, 3)
  inst.components.health:SetPercent(0.5)
  local before = vitals(inst)
  page.is("the result", inst:LevelUp(), nil)
  page.is("level, health and scale", vitals(inst), before)
end)

holds(20, "So it does on a dead piece.", function()
  local inst = cast.dead(piece(ROOK))
  page.is("the result", inst:LevelUp(), nil)
  page.is("level, health and scale", vitals(inst), { 1, 0, 1 })
end)

differs(21, "The usage example, which sets `level` to 2 and calls `LevelUp(2)`, gives a level 2 rook.",
  "The call sees no change and does nothing. Call `LevelUp(2)` alone.", function()
  local inst = piece(ROOK)
  inst.level = 2
  inst:LevelUp(2)
  page.is("level, health and scale", vitals(inst), { 2, 4000, 1.2 })
  game.is("level, health and scale", vitals(inst), { 2, 1000, 1 })
end)

holds(22, "`inst:WantsToLevelUp()` tells whether a level is due.", function()
  chess.each(function(inst, figures)
    page.is("at first", inst:WantsToLevelUp(), false)
    bereave(inst, "first")
    bereave(inst, "second", 2)
    page.is("after two deaths", inst:WantsToLevelUp(), true)
    game("the idle piece starts to level up", time.till_state(0.1, inst, "levelup"))
    local applied, free = unpack(figures.frames.levelup)
    local frames = time.timeline(inst, free + 2, { applied = function() return inst.level == 3 end, free = time.loses(inst, "busy") })
    game.is("the level-up of " .. figures.name, frames, { applied = applied, free = free }, 1)
    page.is("afterwards", inst:WantsToLevelUp(), false)
  end)
end)

holds(23, "`levelup` adds an eligible `source`'s prefab to `levelupsource`.", function()
  local inst = piece(ROOK)
  bereave(inst, ROOK)
  inst:PushEvent("levelup", {})
  game.is("after its own kind and no source", inst.levelupsource, {})
  bereave(inst, KNIGHT)
  page.is("after a knight", inst.levelupsource, { KNIGHT })
  bereave(inst, KNIGHT, 2)
  bereave(inst, BISHOP, 1)
  game.is("after another knight and a level 1 bishop", inst.levelupsource, { KNIGHT })
  bereave(inst, BISHOP, 2)
  page.is("after a level 2 bishop", inst.levelupsource, { KNIGHT, BISHOP })
  inst:LevelUp(3)
  bereave(inst, "other", 3)
  game.is("sources once at level 3", #inst.levelupsource, 2)
  inst:Remove()
  for level, state in ipairs({ "death", "evolved_death" }) do
    chess.each(function(dying, figures)
      local news, unheard = {}, {}
      for log, distance in pairs({ [news] = 24.9, [unheard] = 25.1 }) do
        cast.dummy(distance, 0, "shadowchesspiece"):ListenForEvent("levelup", function(_, data)
          table.insert(log, data.source == dying and { time = GetTime() } or nil)
        end)
      end
      game(figures.name .. " dies in " .. state, time.till_state(0.1, cast.dead(dying), state))
      local fuel, frame = #cast.all("nightmarefuel"), figures.frames[state]
      local function loot() return #cast.all("nightmarefuel") > fuel end
      local frames = time.timeline(dying, frame + 2, { news = news, unheard = unheard, loot = loot })
      game.is("frames of its " .. state, frames, { news = { frame }, unheard = {}, loot = frame }, 1)
    end, level)
  end
end)

differs(24, "It takes no damage while in the act of levelling up.",
  "It takes none from when a level is due until it is applied, in any state.", function()
  local inst = piece(ROOK)
  inst.components.health:SetPercent(0.5)
  bereave(inst, KNIGHT)
  game.is("damage taken as soon as a level is due", damage_taken(inst, -10), 0)
  game.is("healing taken then", damage_taken(inst, 10), -10)
  game.is("damage that ignores absorption", damage_taken(inst, -10, false, "check", false, nil, true), 10)
  time.till_state(0.1, inst, "levelup")
  time.hold(inst)
  time.frames(65)
  game.is("its state and level", { prefabs.state(inst), inst.level }, { "levelup", 2 })
  page.is("damage taken late in the level-up", damage_taken(inst, -10), 0)
end)

holds(25, "Without a target it picks the nearest player in range that it can attack.", function()
  local nearest, inst = cast.newcomer(0, 19), hunter()
  local other = cast.player(19.9, 0)
  page.is("the offer", prefabs.offer(inst), nearest)
  nearest:AddTag("notarget")
  page.is("the offer when the nearest cannot be attacked", prefabs.offer(inst), other)
  game.is("seconds between searches", inst.components.combat.retargetperiod, 3)
  page("it takes the target by itself", time.till(3.1, function() return prefabs.target(inst) == other end))
  prefabs.engage(inst, nil)
  cast.player(20.1, 0)
  game.is("the offer at 20.1 units", prefabs.offer(inst), nil)
end)

differs(26, "A distant target gives way to the nearest player in range.", "Only if a live player is within 15 units.", function()
  local other, inst = cast.newcomer(0, 15.1), hunter()
  local target = prefabs.engage(inst, cast.player(30, 0))
  page.is("the offer with a player at 15.1 units", prefabs.offer(inst), other)
  cast.move(other, 0, 14.9)
  game.is("the offer with one at 14.9 units", prefabs.offer(inst), other)
  cast.move(target, 14.95, 0)
  game.is("the offer with its target within 15", prefabs.offer(inst), nil)
  prefabs.engage(inst, cast.dummy(1, 0))
  game.is("the offer when its target is no player", prefabs.offer(inst), other)
  game.is("its keep-target function", inst.components.combat.keeptargetfn, nil)
end)

differs(27, "The search returns a table with `target` and `force`.", "It returns two values: the player and true.", function()
  local inst, player = hunter(), cast.player(10, 0)
  page.is("the result", prefabs.offer(inst), { target = player, force = true })
  game.is("the results", { prefabs.offer(inst) }, { player, true })
end)

differs(28, "With no player in range it returns nil and true.", "If it has a target, it returns nothing.", function()
  local inst = hunter()
  game.is("the results with no target", { prefabs.offer(inst) }, { nil, true })
  prefabs.engage(inst, cast.dummy(3, 0))
  page.is("the results with a target", { prefabs.offer(inst) }, { nil, true })
  game.is("the results with a target", { prefabs.offer(inst) }, {})
end)

holds(29, "When `attacked` it turns on the attacker, and calls allies with `ShareTarget`.", function()
  local inst, attacker = piece(ROOK), cast.dummy(3, 0)
  local allies, shares = { piece(KNIGHT, 1, 20, 0), piece(BISHOP, 1, 29, 0) }, watch.calls(inst.components.combat, "ShareTarget")
  prefabs.provoke(inst, attacker)
  page.is("its target", prefabs.target(inst), attacker)
  page.is("whom it shares", watch.column(shares, 2), { attacker })
  page("an ally joins in", prefabs.target(allies[1]) == attacker)
  game.is("range, and the second ally's target", { shares[1][3], prefabs.target(allies[2]) }, { 30 })
  chess.each(function(victim, figures)
    prefabs.provoke(victim, attacker)
    game("a blow staggers " .. figures.name, time.till_state(0.1, victim, "hit"))
    game.is("frames of its hit", time.timeline(victim, 16, { free = time.loses(victim, "busy") }), { free = figures.frames.hit }, 1)
  end)
end)

holds(30, "Its loot by level is chosen as loot is generated, with `SetLoot`.", function()
  local inst = piece(ROOK)
  local choices = watch.calls(inst.components.lootdropper, "SetLoot")
  inst:LevelUp()
  page.is("calls before", #choices, 0)
  prefabs.loot(inst, 0)
  page.is("lists handed over", watch.column(choices, 2), { { "nightmarefuel", "nightmarefuel" } })
end)

differs(31, "A level 1 piece drops nothing.", "It drops one `nightmarefuel`, and half the time two.", function()
  local inst = piece(ROOK)
  page.is("loot", prefabs.loot(inst, 0.99), {})
  game.is("loot on a draw of 0.51", prefabs.loot(inst, 0.51), { nightmarefuel = 1 })
  game.is("loot on a draw of 0.49", prefabs.loot(inst, 0.49), { nightmarefuel = 2 })
end)

holds(32, "Level 2 adds loot, and level 3 the best of it.", function()
  local first, second, third = piece(ROOK), piece(KNIGHT, 2), piece(BISHOP, 3)
  page("level 2 drops more", prefabs.loot(second, 0.99).nightmarefuel > prefabs.loot(first, 0.99).nightmarefuel)
  page("only level 3 drops a heart", prefabs.loot(third, 0.99).shadowheart and not prefabs.loot(second, 0).shadowheart)
  -- A low draw gives the lesser bonus and the second fuel of the shared table, and a high one the reverse.
  for _, roll in ipairs({ 0.1, 0.99 }) do
    game.is("level 2 loot on a draw of " .. roll, prefabs.loot(second, roll), { nightmarefuel = 4 })
    game.is("level 3 loot on it", prefabs.loot(third, roll), { nightmarefuel = 5, shadowheart = 1, armor_sanity = 1, nightsword = 1 })
  end
end)

holds(33, "While `_music` is on, a local player nearby gets `triggeredevent` named `shadowchess`.", {
  client = function()
    local cues, inst = music_cues(), playing_piece()
    sim.advance(2.5)
    page("the event comes", #cues > 0)
    game.is("events in 2.5 s", #cues, 3)
    local x, z = unpack(cast.place_of(ThePlayer))
    for _, step in ipairs({ { 30.1, 3 }, { 29.9, 4 } }) do
      cast.move(inst, x + step[1], z)
      sim.advance(1)
      game.is(("events after a second at %s units"):format(step[1]), #cues, step[2])
    end
  end,
})

differs(34, "Only clients get that event.", "A host gets it too.", {
  host = function()
    local cues = music_cues()
    piece(ROOK, 2, 0, 35)
    sim.advance(1.5)
    page.is("events on a host", #cues, 0)
    game.is("events on a host", #cues, 2)
  end,
  player = function() game.is("_musictask on a dedicated server", piece(ROOK, 2)._musictask, nil) end,
})

holds(35, "Only clients listen for `musicdirty`, which starts and stops `_musictask`.", {
  client = function()
    local inst = playing_piece()
    page("the task starts", inst._musictask)
    inst._music:set_local(false)
    inst:PushEvent("musicdirty")
    page.is("the task once the music is off", inst._musictask, nil)
  end,
  host = function()
    local inst = piece(ROOK)
    inst._music:set(true)
    inst:PushEvent("musicdirty")
    page.is("the task on a host", inst._musictask, nil)
  end,
})

holds(36, "`death` ends the music.", {
  host = function()
    local inst = piece(ROOK, 2)
    game("it plays before", inst._music:value() and inst._musictask)
    cast.dead(inst)
    page.is("_music and _musictask", { inst._music:value(), inst._musictask }, { false })
  end,
})

holds(37, "Sleep starts `_despawntask`, which removes a live piece; waking cancels it.", function()
  local inst = asleep(ROOK)
  page("there is a task", inst._despawntask)
  sim.advance(2)
  cast.player(0, 55)
  sim.advance(1)
  page.is("the task after waking", inst._despawntask, nil)
  cast.player(0, 150)
  time.till(2, function() return inst:IsAsleep() end)
  local seconds = time.till(32, function() return not inst:IsValid() end)
  page("it is removed", seconds)
  game.is("seconds until then", seconds, 30, 0.1)
end)

differs(38, "Night starts that task too.", "Only sleep does.", function()
  local inst = piece(ROOK)
  cast.player(0, 55).components.health:SetInvincible(true)
  TheWorld:PushEvent("ms_setphase", "night")
  sim.advance(1)
  game("it is night", TheWorld.state.isnight)
  page("there is a task", inst._despawntask)
end)

holds(39, "`shadow_bishop_fx` is removed on `animover`.", function()
  local fx = SpawnPrefab(FX)
  game("it is there before", fx:IsValid())
  fx:PushEvent("animover")
  page("it is gone", not fx:IsValid())
end)

differs(40, "Only clients listen for that.", "Only the master does.", {
  player = function()
    local fx = SpawnPrefab(FX)
    fx:PushEvent("animover")
    page("the master's stays", fx:IsValid())
  end,
  client = function()
    local fx = SpawnPrefab(FX)
    fx:PushEvent("animover")
    game("a client's stays", fx:IsValid())
  end,
})

return list
