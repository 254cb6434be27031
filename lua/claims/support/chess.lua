-- The figures of the three shadow chess pieces, and the statements about their states.
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local game = claims.game
local chess = { ROOK = "shadow_rook", KNIGHT = "shadow_knight", BISHOP = "shadow_bishop" }

---Lists of three go by level. `frames` are those of the states.
chess.PIECES = {
  {
    name = chess.ROOK, radius = 1.6, faces = "SetFourFaced",
    scale = { 1, 1.2, 1.6 }, health = { 1000, 4000, 10000 }, damage = { 45, 100, 165 }, period = { 6, 5.5, 5 },
    range = { 8, 9.6, 12.8 }, hit_range = 3.35, speed = { 7, 7, 7 },
    frames = { levelup = { 60, 88 }, taunt = { 30, 45 }, hit = 14, death = 10, evolved_death = 38 },
  },
  {
    name = chess.KNIGHT, radius = 0.25, faces = "SetFourFaced",
    scale = { 1, 1.7, 2.5 }, health = { 900, 2700, 8100 }, damage = { 40, 90, 150 }, period = { 3, 2.5, 2 },
    range = { 2.3, 3.91, 5.75 }, hit_range = 4.5, speed = { 7, 9 / 1.7, 4.8 },
    frames = { levelup = { 61, 91 }, taunt = { 30, 44 }, hit = 13, death = 12, evolved_death = 30 },
  },
  {
    name = chess.BISHOP, radius = 0.3, faces = "SetSixFaced",
    scale = { 1, 1.6, 2.2 }, health = { 800, 2500, 7500 }, damage = { 20, 35, 60 }, period = { 15, 14, 12 },
    range = { 4, 6, 8 }, hit_range = 1.75, speed = { 3, 3, 3 },
    frames = { levelup = { 58, 95 }, taunt = { 12, 47 }, hit = 14, death = 20, evolved_death = 25 },
  },
}

---A piece that stands idle and finds no target by itself.
---@param level integer?
---@return table inst
function chess.piece(prefab, level, x, z)
  local inst = cast.puppet(prefab, x, z)
  inst.components.combat:SetRetargetFunction(nil, nil)
  inst:LevelUp(level or 1)
  return inst
end

---Runs `check` on a new piece of each kind, alone in the world.
---@param check fun(inst: table, figures: table)
---@param level integer?
function chess.each(check, level)
  for _, figures in ipairs(chess.PIECES) do
    local inst = chess.piece(figures.name, level)
    check(inst, figures)
    inst:Remove()
  end
end

---Tells a piece that a fellow of this kind and level has died.
function chess.bereave(inst, prefab, level)
  local source = cast.thing(0, 0)
  source.prefab, source.level = prefab, level or 1
  inst:PushEvent("levelup", { source = source })
end

---Damage, attack range, hit range and attack period.
---@return number[]
function chess.combat_figures(inst)
  local combat = inst.components.combat
  return { combat.defaultdamage, combat.attackrange, combat.hitrange, combat.min_attack_period }
end

---States a piece's combat figures and speed at its present level.
function chess.has_figures(inst, figures)
  local level = inst.level
  local where = ("%s at level %d"):format(figures.name, level)
  game.is("damage, ranges and period of " .. where, chess.combat_figures(inst), {
    figures.damage[level], figures.range[level], figures.hit_range * figures.scale[level], figures.period[level],
  })
  game.is("speed of " .. where, inst.components.locomotor.walkspeed, figures.speed[level])
end

local function invincible(inst)
  return function() return inst.components.health:IsInvincible() end
end

local function vulnerable(inst)
  return function() return not inst.components.health:IsInvincible() end
end

---A piece that has just begun to attack a target at that distance, and the target's hits.
local function attacking(prefab, distance)
  local inst = chess.piece(prefab)
  local target = prefabs.engage(inst, cast.dummy(distance, 0))
  inst.sg:GoToState("attack", target)
  return inst, target, watch.events(target, "attacked")
end

function chess.rook_attack()
  local inst, target, hits = attacking(chess.ROOK, 7)
  local bystander, shadow = watch.events(cast.dummy(7, 3), "attacked"), watch.events(cast.dummy(7, -1, "shadow"), "attacked")
  game.is("the rook's wind-up", time.timeline(inst, 21, { invincible = invincible(inst) }), { invincible = 19 }, 1)
  game.is("the rook's next state", time.release(inst), "attack_teleport")
  game.is("the rook's distance from its target", cast.distance(inst, target), 0, 0.1)
  local frames = time.timeline(inst, 37, { hits = hits, vulnerable = vulnerable(inst), free = time.loses(inst, "busy") })
  game.is("the rook's landing", frames, { hits = { 17 }, vulnerable = 17, free = 34 }, 1)
  game.is("its blows on a bystander and on a shadow", { #bystander, #shadow }, { 1, 0 })
end

function chess.knight_attack()
  for _, case in ipairs({ { 2, "attack_short", 3, 13 }, { 2.1, "attack_long", 5, 17 } }) do
    local distance, state, hit, free = unpack(case)
    local inst, target, hits = attacking(chess.KNIGHT, distance)
    game.is(("the knight's attack from %s units"):format(distance), time.release(inst), state)
    local frames = time.timeline(inst, 20, { hits = hits, free = time.loses(inst, "busy") })
    game.is("frames of " .. state, frames, { hits = { hit }, free = free }, 1)
    inst:Remove()
    target:Remove()
  end
end

function chess.bishop_attack()
  local inst, target, hits = attacking(chess.BISHOP, 3.5)
  game.is("the bishop's wind-up", time.timeline(inst, 10, { invincible = invincible(inst) }), { invincible = 8 }, 1)
  game.is("the bishop's next state", time.release(inst), "attack_loop")
  local start = GetTime()
  game.is("the bishop's distance from its target", cast.distance(inst, target), 0, 0.1)
  cast.move(target, 3.5, 1.6)
  game.is("seconds of swarming", time.till_state(6, inst, "attack_loop_pst"), 130 / 30, 0.07)
  game.is("seconds to each blow", time.since(start, hits), { 0.2, 0.7, 1.2, 1.7, 2.2, 2.7, 3.2, 3.7, 4.2 }, 0.1)
  game.within("its distance after following", cast.distance(inst, target), 0, 0.6)
  game.is("the state after swarming", time.release(inst), "attack_pst")
  game.within("its distance on reappearing", cast.distance(inst, target), 8, 10)
  game.is("the bishop's return", time.timeline(inst, 24, { vulnerable = vulnerable(inst) }), { vulnerable = 21 }, 1)
  game.is("the state after its return", time.release(inst), "taunt")
end

return chess
