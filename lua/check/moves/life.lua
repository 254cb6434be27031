-- A player's life: the everyday things that mods hook, and death.
local check = ...
local scene = check.load("scene")

local step, wait = check.step, scene.wait

local function on_the_game()
  return sim.library == "game" and scene.can_act()
end

local function equip(prefab)
  local item = prefab and scene.spawn(prefab)
  if item and item.components.inventoryitem ~= nil then
    step(item.components.equippable and "sim.equip(%s, %s)" or "sim.carry(%s, %s)", scene.player, item)
  end
  return item
end

-- The built-in library's creatures hide or are shadows, so there a tree stands in for one.
local function enemy(prefab)
  local inst = scene.spawn(prefab or "spider")
  if inst == nil and sim.library == "builtin" then
    inst = scene.spawn("evergreen")
    step('%s:AddComponent("health") %s:AddComponent("combat")', inst, inst)
  end
  return inst
end

local life = {}

life.walk = {
  doing = "%s walks", on = "locomotor locomote run run_start", weight = 0.1, when = scene.can_act,
  run = function()
    if scene.has_hud() then
      step("%s:press(CONTROL_MOVE_UP, 0.6)", scene.client)
    else
      step("%s.components.locomotor:GoToPoint(%s:GetPosition() + Vector3(3, 0, 3), nil, true)", scene.player, scene.player)
      wait(1)
    end
  end,
}

life.eat = {
  doing = "%s eats", on = "eater oneat hunger eat quickeat", weight = 0.1, when = scene.can_act,
  run = function(_, food)
    local item = scene.spawn(food or scene.one_of({ "berries", "meat", "monstermeat", "meatballs", "red_cap", "spoiled_food" }))
    if item ~= nil and item.components.inventoryitem ~= nil and step("sim.carry(%s, %s)", scene.player, item) then
      step('sim.use(%s, "EAT", %s)', scene.player, item)
      wait(0.3)
    end
  end,
}

---Is hit, hits back and kills, with whatever is in hand after `weapon` has been taken up.
life.fight = {
  doing = "%s fights", on = "attacked onattackother onhitother killed attack hit", weight = 0.2, when = scene.can_act,
  run = function(_, weapon, prefab)
    equip(weapon)
    local foe = enemy(prefab)
    if foe == nil or foe.components.combat == nil then
      return
    end
    step("%s.components.combat:GetAttacked(%s, 5)", scene.player, foe)
    step('sim.use(%s, "ATTACK", %s)', scene.player, foe)
    if scene.alive(foe) and foe.components.health ~= nil then
      step("%s.components.health:SetVal(1)", foe)
      step('sim.use(%s, "ATTACK", %s)', scene.player, foe)
    end
    wait(0.5)
  end,
}

---Attacks from the keyboard and the mouse faster than the blows land, so that the client runs ahead of the server.
life.flurry = {
  doing = "%s attacks in mid-attack", weight = 0.05,
  when = function()
    return scene.has_hud() and scene.can_act()
  end,
  run = function(_, weapon)
    equip(weapon)
    -- They stand their ground.
    local client, foes = scene.client, { enemy("beefalo"), enemy("beefalo") }
    scene.settle()
    step("%s:hold(CONTROL_FORCE_ATTACK)", client)
    step("%s:press(CONTROL_ATTACK, 1)", client)
    for click = 1, 8 do
      local foe = foes[click % 2 + 1]
      if foe ~= nil and scene.can_point_at(foe) then
        step("%s:click(%s)", client, foe)
        step("sim.tick(%s)", click % 4 + 1)
      end
    end
    step("%s:release(CONTROL_FORCE_ATTACK)", client)
  end,
}

life.dress = {
  doing = "%s dresses", on = "equip unequip", weight = 0.1, when = scene.can_act,
  run = function(_, prefab)
    local clothes = { "backpack", "armorwood", "footballhat", "torch", "umbrella", "cane", "amulet", "axe", "minerhat" }
    local item = equip(prefab or scene.one_of(clothes))
    scene.subject = scene.subject or item
    wait(0.3)
  end,
}

life.suffer = {
  doing = "%s is starving, mad, wet and cold", weight = 0.1, when = scene.can_act,
  on = "hunger sanity moisture temperature hungerdelta sanitydelta healthdelta startstarving goinsane gosane "
    .. "moisturedelta temperaturedelta",
  run = function()
    local player = scene.player
    for _, share in ipairs({ 0, 1 }) do
      step("%s.components.hunger:SetPercent(%s)", player, share)
      step("%s.components.sanity:SetPercent(%s)", player, share)
      step("%s.components.health:SetPercent(%s)", player, math.max(share, 0.15))
      if on_the_game() and player.components.moisture ~= nil and player.components.temperature ~= nil then
        step("%s.components.moisture:SetPercent(%s)", player, 1 - share)
        step("%s.components.temperature:SetTemperature(%s)", player, share * 90 - 10)
      end
      wait(1.1)
    end
  end,
}

---Leaves the player in a bad way for what follows.
life.weaken = {
  doing = "%s is hungry, hurt and nearly mad", when = scene.can_act,
  run = function()
    for _, meter in ipairs({ "hunger", "sanity", "health" }) do
      step("%s.components." .. meter .. ":SetPercent(0.12)", scene.player)
    end
    wait(0.3)
  end,
}

life.be_stunned = {
  doing = "%s is frozen, burnt and put to sleep", on = "freeze unfreeze onignite knockedout grogginess",
  weight = 0.05, when = on_the_game,
  run = function()
    local player = scene.player
    for _, mishap in ipairs({ "freezable:AddColdness(100, 0.5)", "burnable:Ignite()", "grogginess:AddGrogginess(100, 0.5)" }) do
      if scene.can_act() and player.components[mishap:match("%w+")] ~= nil then
        step("%s.components." .. mishap, player)
        wait(1.5)
      end
    end
  end,
}

life.die = {
  doing = "%s dies", on = "death ms_becameghost", weight = 0.15, when = scene.can_act,
  run = function()
    step("sim.kill(%s)", scene.player)
    wait(0.6)
  end,
}

life.revive = {
  doing = "%s is revived", on = "ms_respawnedfromghost respawnfromghost", weight = 1,
  when = function()
    return scene.player ~= nil and scene.player:IsValid() and scene.player:HasTag("playerghost")
  end,
  run = function()
    step("sim.revive(%s)", scene.player)
    wait(0.6)
  end,
}

life.mount = {
  doing = "%s goes for a ride", on = "rider mounted dismounted isridingdirty", weight = 0.1,
  when = function()
    return on_the_game() and scene.player.components.rider ~= nil and not scene.player.components.rider:IsRiding()
  end,
  run = function(_, prefab)
    local steed = scene.spawn(prefab or "beefalo")
    if steed ~= nil and steed.components.rideable ~= nil then
      step("sim.mount(%s, %s)", scene.player, steed)
      wait(0.3)
    end
  end,
}

life.dismount = {
  doing = "%s dismounts", on = "dismounted", weight = 0.5,
  when = function()
    return on_the_game() and scene.player.components.rider ~= nil and scene.player.components.rider:IsRiding()
  end,
  run = function()
    step("%s.components.rider:Dismount()", scene.player)
    wait(2)
  end,
}

life.sail = {
  doing = "%s is at sea", on = "drownable got_on_platform embarker", weight = 0.05,
  when = function()
    return on_the_game() and not TheWorld:HasTag("cave") and scene.player:GetPosition().x < 50
  end,
  run = function()
    check.bind("boat", "sim.sail(%s)", scene.player)
    wait(0.5)
  end,
}

life.learn = {
  doing = "%s learns their skills", on = "skilltreeupdater onactivateskill_server", weight = 0.05, when = on_the_game,
  run = function(_, side)
    step(side and "sim.learn_skills(%s, %s)" or "sim.learn_skills(%s)", scene.player, side)
    wait(0.5)
  end,
}

life.await_own_timers = {
  doing = "the timers of %s end", on = "task timerdone debuffable", weight = 0.1, when = scene.can_act,
  run = function()
    local debuffable = scene.player.components.debuffable
    for _, name in ipairs(scene.sorted_keys(debuffable and debuffable.debuffs or {})) do
      local debuff = debuffable.debuffs[name]
      if debuff ~= nil and debuff.inst.prefab ~= nil and sim.find(debuff.inst.prefab) ~= nil then
        check.hasten(scene.adopt(debuff.inst.prefab), 480)
      end
    end
    check.hasten(scene.player, 480)
    wait(0.3)
  end,
}

local function expect_prefab(name, role, recipe)
  local exists = type(name) == "string" and PrefabExists(name:lower())
  if not exists and sim.library == "game" then
    check.remark("missing-prefab", ("the %s of the recipe %s, %s, is not a prefab"):format(role, recipe.name, tostring(name)), name)
  end
  return exists
end

life.craft = {
  when = scene.can_act,
  run = function(_, name)
    local recipe = AllRecipes[name]
    if recipe == nil or recipe.is_deconstruction_recipe then
      return check.skip("only for taking things apart")
    end
    if type(recipe.atlas) == "string" and type(recipe.image) == "string" then
      check.expect_in_atlas(softresolvefilepath(recipe.atlas), recipe.image)
    end
    for _, ingredient in ipairs(recipe.ingredients) do
      expect_prefab(ingredient.type, "ingredient", recipe)
    end
    if scene.has_hud() then
      check.doing(("showing %s in the crafting menu"):format(name))
      step("sim.show_recipe(%s, %s)", scene.client, name)
      step("%s:run(function() ThePlayer.components.playercontroller:CancelPlacement() end)", scene.client)
    end
    if recipe.manufactured then
      return check.skip("needs a station that makes it")
    elseif not expect_prefab(recipe.product, "product", recipe) then
      return check.skip("its product is not a prefab here")
    end
    check.doing("crafting " .. name)
    if recipe.builder_tag ~= nil and not scene.player:HasTag(recipe.builder_tag) then
      check.load("moves/players").become_tagged.run(nil, recipe.builder_tag)
    end
    if recipe.builder_skill ~= nil then
      step('sim.learn_skills(%s, "lunar")', scene.player)
    end
    local product = check.bind(recipe.product, "sim.build(%s, %s)", scene.player, name)
    if product == nil then
      return check.skip("its conditions were not met")
    end
    scene.focus(product)
    wait(0.5)
  end,
}

return life
