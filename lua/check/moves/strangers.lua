-- A mod's code mostly expects a player, or a creature, at the other end. These put something else there.
local check = ...
local scene = check.load("scene")
local clicks = check.load("moves/clicks")

local step, wait = check.step, scene.wait

-- Between them they eat nearly all that a player does.
local EATERS = { "pigman", "spider", "beefalo" }
local BEYOND_THE_BLAST = 8
-- The light fades, and the first bite comes up to ten seconds later.
local SECONDS_TO_A_BITE = 18

local function on_the_game()
  return sim.library == "game" and scene.can_act()
end

local function can_be_handed(item)
  local held = item.components.inventoryitem
  return on_the_game() and held ~= nil and held.canbepickedup
end

local function wear(item)
  return scene.is_worn(item) or step("sim.equip(%s, %s)", scene.player, item)
end

local strangers = {}

strangers.stow = {
  needs = "inventoryitem", on = "inventoryitem onputininventory", weight = 0.5, is_for_callbacks = true, when = can_be_handed,
  run = function(item)
    clicks.act.run(item, "hold", "treasurechest", "STORE")
  end,
}

strangers.put_on_mannequin = {
  doing = "putting %s on a mannequin", needs = "equippable", on = "equippable equipped", weight = 0.5, is_for_callbacks = true,
  when = can_be_handed,
  run = function(item)
    local mannequin = wear(item) and scene.spawn("sewing_mannequin")
    if mannequin then
      step('sim.use(%s, "ACTIVATE", %s)', scene.player, mannequin)
      wait(1.1)
    end
  end,
}

strangers.put_on_pig = {
  needs = "equippable", on = "equippable equipped", weight = 0.5, is_for_callbacks = true,
  when = function(item)
    return can_be_handed(item) and item.components.equippable.equipslot == EQUIPSLOTS.HEAD
  end,
  run = function(hat)
    clicks.act.run(hat, "hold", "pigman", "GIVE")
  end,
}

strangers.feed_to_creature = {
  doing = "leaving %s for a creature to eat", needs = "edible", on = "edible oneaten", weight = 0.5, is_for_callbacks = true,
  when = function(food)
    return can_be_handed(food) and not scene.is_carried(food)
  end,
  run = function(food)
    for _, prefab in ipairs(EATERS) do
      local creature = food:IsValid() and scene.spawn(prefab)
      local eater = creature and creature.components.eater
      if eater and step("%s.components.eater:CanEat(%s)", creature, food) then
        step("%s.components.eater:Eat(%s)", creature, food)
        return wait(1.1)
      end
    end
  end,
}

strangers.blow_up = {
  doing = "setting off gunpowder beside %s", needs = "subject", on = "workable worked workfinished combat attacked death",
  weight = 0.5, is_for_callbacks = true,
  when = function(inst)
    local can_be_hurt = inst.components.workable ~= nil or inst.components.combat ~= nil
    return on_the_game() and can_be_hurt and not (scene.is_carried(inst) or inst:HasTag("player"))
  end,
  run = function(inst)
    local x, _, z = inst.Transform:GetWorldPosition()
    x, z = math.floor(x + 0.5), math.floor(z + 0.5)
    step("sim.place(%s, %s, %s)", scene.player, x, z + BEYOND_THE_BLAST)
    local powder = check.bind("gunpowder", 'sim.spawn("gunpowder", %s, %s)', x, z)
    step("%s.components.explosive:OnBurnt()", powder)
    wait(1.1)
  end,
}

---A wall has health, but no brain, no states and no legs.
strangers.strike_wall = {
  doing = "%s strikes a wall", when = on_the_game,
  run = function()
    local wall = scene.spawn("wall_stone")
    if wall ~= nil and step("%s.components.combat:CanTarget(%s)", scene.player, wall) then
      step('sim.act(%s, "ATTACK", { target = %s, timeout = 3 })', scene.player, wall)
      wait(0.5)
    end
  end,
}

strangers.strike_wall_with = {
  doing = "striking a wall with %s", needs = "equippable", on = "weapon projectile", weight = 0.5, is_for_callbacks = true,
  when = can_be_handed,
  run = function(weapon)
    if wear(weapon) then
      strangers.strike_wall.run()
    end
  end,
}

---What bites there is no attacker.
strangers.stand_in_the_dark = {
  doing = "%s stands in the dark", when = on_the_game,
  run = function()
    step('sim.set_phase("night")')
    wait(SECONDS_TO_A_BITE)
  end,
}

strangers.wear_in_the_dark = {
  doing = "standing in the dark with %s on", needs = "armor", on = "armor equippable", weight = 0.5, is_for_callbacks = true,
  when = function(armour)
    return can_be_handed(armour) and armour.components.equippable ~= nil
  end,
  run = function(armour)
    if wear(armour) then
      strangers.stand_in_the_dark.run()
    end
  end,
}

return strangers
