-- A player's life: the everyday things that mods hook, then death, revival and leaving.
local check = ...
local scene = check.load("scene")
local actions = check.load("actions")
local items = check.load("items")

local life = {}

-- What is held, how, and what it is used on.
local CHORES = {
  { "chopping a tree", "evergreen", "axe", items.equip },
  { "mining a rock", "rock1", "pickaxe", items.equip },
  { "digging up a sapling", "sapling", "shovel", items.equip },
  { "picking berries", "berrybush" },
  { "picking up a log", "log" },
  { "opening a chest", "treasurechest" },
  { "opening a crock pot", "cookpot" },
  { "fuelling a fire", "campfire", "log", items.hold },
  { "cooking meat", "campfire", "meat", items.hold },
}

local function do_chores(player)
  for _, chore in ipairs(CHORES) do
    scene.step(player, ("%s as %s"):format(chore[1], player.prefab), function(spawn)
      local target = spawn(chore[2])
      scene.settle()
      if target ~= nil and (chore[3] == nil or chore[4](player, spawn(chore[3]))) then
        local offers = actions.point_at(player, target)
        local offer = offers[1] and offers[1].action == ACTIONS.LOOKAT and offers[2] or offers[1]
        return offer and actions.perform(player, offer)
      end
    end)
  end
  local tried = {}
  items.try_offers(player, player.prefab .. " clicking on the ground", function()
    return actions.point_at(player)
  end, tried)
  items.try_offers(player, player.prefab .. " clicking on themselves", function()
    return actions.point_at(player, player)
  end, tried)
  scene.step(player, "crafting an axe as " .. player.prefab, function()
    check.load("recipe").build(player, "axe")
  end)
end

local function learn_skills(player)
  local updater = player.components.skilltreeupdater
  local skills = require("prefabs/skilltree_defs").SKILLTREE_DEFS[player.prefab]
  if updater == nil or skills == nil then
    return
  end
  -- Skills are learnt from the roots of the tree, since one may rely on those before it.
  local queue, seen = {}, {}
  for _, name in ipairs(scene.sorted_keys(skills)) do
    queue[#queue + 1] = skills[name].root and name or nil
  end
  updater:SetSkipValidation(true)
  for _, name in ipairs(queue) do
    local skill = skills[name]
    if skill ~= nil and not seen[name] then
      seen[name] = true
      if skill.rpc_id ~= nil and not (skill.locks or skill.must_have_all_of) then
        check.doing(("learning the skill %s as %s"):format(name, player.prefab))
        updater:ActivateSkill(name)
        for _, following in ipairs(skill.connects or {}) do
          queue[#queue + 1] = following
        end
      end
    end
  end
  sim.advance(1)
end

local function die_and_revive(player)
  local health = player.components.health
  check.doing(player.prefab .. " dies")
  health:SetMinHealth(0)
  health:SetInvincible(false)
  health:Kill()
  for _ = 1, 20 do
    sim.advance(0.5)
    if not player:IsValid() or player:HasTag("playerghost") then
      break
    end
  end
  sim.advance(1)
  if player:IsValid() and player:HasTag("playerghost") then
    check.doing(player.prefab .. " is revived")
    player:PushEvent("respawnfromghost")
    for _ = 1, 16 do
      sim.advance(0.5)
      if not (player:IsValid() and player:HasTag("playerghost")) then
        break
      end
    end
    sim.advance(1)
  end
end

local function live(player, briefly)
  local function step(label, body)
    scene.step(player, label:format(player.prefab), body)
  end
  step("%s walks", function()
    player.components.locomotor:GoToPoint(Vector3(3, 0, 3), nil, true)
    sim.advance(1)
  end)
  for _, food in ipairs({ "berries", "meat" }) do
    step("%s eats " .. food, function(spawn)
      local item, eater = items.give(player, spawn(food)), player.components.eater
      if item ~= nil and eater ~= nil and eater:CanEat(item) and eater:PrefersToEat(item) then
        eater:Eat(item)
      end
    end)
  end
  step("%s fights", function(spawn)
    items.equip(player, spawn("spear"))
    items.fight(player, spawn)
  end)
  if sim.library == "game" and not briefly then
    step("%s wears a backpack", function(spawn)
      items.equip(player, spawn("backpack"))
    end)
    do_chores(player)
  end
  step("%s is starving, mad, wet and cold", function()
    local components = player.components
    for _, share in ipairs({ 0, 1 }) do
      for _, meter in ipairs({ components.hunger, components.sanity }) do
        meter:SetPercent(share)
      end
      if sim.library == "game" and components.moisture ~= nil and components.temperature ~= nil then
        components.moisture:SetPercent(1 - share)
        components.temperature:SetTemperature(share * 40 - 10)
      end
      sim.advance(1.1)
    end
  end)
  check.step(player.prefab .. " dies and is revived", function()
    die_and_revive(player)
  end)
end

---The life of the player who has the screen.
---@param briefly boolean
function life.own(briefly)
  local player = scene.player()
  -- Of another player, a machine has no HUD and no classified entity.
  scene.step(player, ("a second %s joins and leaves"):format(player.prefab), function()
    local other = sim.join(player.prefab)
    sim.advance(1.2)
    sim.leave(other)
  end)
  live(player, briefly)
end

---The player goes back to the choice of characters, as at the Celestial Portal, and returns in the same Lua state.
function life.change_character()
  local player = scene.player()
  local userid, character = player.userid, player.prefab
  for _, prefab in ipairs({ "pigman", "firepit" }) do
    sim.spawn(prefab, 4, #prefab - 7)
  end
  sim.advance(0.3)
  check.doing(character .. " leaves to choose another character")
  TheWorld:PushEvent("ms_playerdespawnanddelete", player)
  sim.advance(3)
  check.doing(character .. " comes back from choosing a character")
  check.respawn(userid, character)
  sim.advance(2)
end

function life.skills()
  return sim.library == "game" and check.step("learning skills", function()
    learn_skills(scene.player())
  end)
end

---Another player joins, lives and leaves.
---@param character string
---@param briefly boolean
---@param remote boolean whether they play from a client of their own
function life.other(character, briefly, remote)
  if not PrefabExists(character) then
    return check.skip("not a prefab here")
  end
  check.doing(character .. " joins as a second player")
  sim.place(scene.player(), -6, -6)
  local player = remote and sim.connect(character).player or sim.join(character)
  scene.protect(player)
  sim.advance(2)
  live(player, briefly)
  check.step(character .. " leaves", function()
    sim.leave(player)
    sim.advance(1)
  end)
end

return life
