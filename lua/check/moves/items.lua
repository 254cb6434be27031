-- Carrying an item, wearing it, and using it up.
local check = ...
local scene = check.load("scene")
local looks = check.load("looks")

local step, wait = check.step, scene.wait

local function can_take(item)
  return scene.can_act() and item.components.inventoryitem ~= nil
end

local function point_at_slot(item)
  scene.settle()
  if scene.has_hud() and item:IsValid() and sim.slot(scene.client, item) ~= nil then
    step("%s:hover(sim.slot(%s, %s))", scene.client, scene.client, item)
  end
end

local function put_to_use(item)
  if not scene.is_worn(item) then
    step(item.components.equippable and "sim.equip(%s, %s)" or "sim.carry(%s, %s)", scene.player, item)
    scene.settle()
  end
  return item:IsValid()
end

local items = {}

items.carry = {
  doing = "carrying %s", needs = "inventoryitem", on = "inventoryitem onputininventory onpickup itemget gotnewitem", weight = 1.2,
  is_shown = true,
  when = function(item)
    return can_take(item) and not scene.is_carried(item)
  end,
  run = function(item)
    if step("sim.carry(%s, %s)", scene.player, item) then
      looks.inventory_image(item)
      point_at_slot(item)
      wait(0.2)
    end
  end,
}

items.drop = {
  doing = "dropping %s", needs = "inventoryitem", on = "inventoryitem ondropped dropitem itemlose", weight = 0.6,
  when = function(item)
    return item.components.inventoryitem.owner == scene.player and scene.can_act()
  end,
  run = function(item)
    step("%s.components.inventory:DropItem(%s, true)", scene.player, item)
    wait(0.3)
  end,
}

items.equip = {
  doing = "equipping %s", needs = "equippable", on = "equippable equipped equip", weight = 1.2,
  when = function(item)
    return can_take(item) and not scene.is_worn(item)
  end,
  run = function(item)
    if step("sim.equip(%s, %s)", scene.player, item) then
      point_at_slot(item)
      wait(1.1)
    end
  end,
}

items.unequip = {
  doing = "unequipping %s", needs = "equippable", on = "equippable unequipped unequip", weight = 1.5,
  when = function(item)
    return scene.is_worn(item) and item.components.inventoryitem.owner == scene.player
  end,
  run = function(item)
    step("%s.components.inventory:GiveItem(%s.components.inventory:Unequip(%s))", scene.player, scene.player,
      item.components.equippable.equipslot)
    wait(0.3)
  end,
}

items.fight_with = {
  doing = "fighting with %s equipped", needs = "equippable", weight = 0.9, when = can_take,
  on = "weapon armor projectile onattackother onhitother attacked blocked killed",
  run = function(item)
    if put_to_use(item) then
      check.load("moves/life").fight.run()
    end
  end,
}

items.use_up = {
  doing = "using up %s", needs = "finiteuses", on = "finiteuses percentusedchange", weight = 0.5, when = can_take,
  run = function(item)
    if put_to_use(item) and item.components.finiteuses ~= nil then
      step("%s.components.finiteuses:Use(%s)", item, item.components.finiteuses:GetUses())
      wait(0.5)
    end
  end,
}

items.run_out = {
  doing = "running out the fuel of %s", needs = "fueled", on = "fueled onfueldsectionchanged percentusedchange", weight = 0.8,
  run = function(inst)
    local is_at_hand = not can_take(inst) or put_to_use(inst)
    if is_at_hand and inst.components.fueled ~= nil and inst.components.fueled.consuming then
      step("%s.components.fueled:DoDelta(-%s.components.fueled.currentfuel)", inst, inst)
      wait(1.1)
    end
  end,
}

items.wear_out = {
  doing = "wearing out %s", needs = "armor", on = "armor armorbroke", weight = 0.5, when = can_take,
  run = function(item)
    if put_to_use(item) and scene.is_worn(item) and item.components.armor ~= nil then
      step("%s.components.armor:TakeDamage(%s.components.armor.condition)", item, item)
      wait(0.5)
    end
  end,
}

items.pile_up = {
  doing = "stacking %s", needs = "stackable",
  run = function(item)
    step("%s.components.stackable:SetStackSize(%s)", item, math.min(5, item.components.stackable.maxsize))
  end,
}

items.split = {
  doing = "splitting a stack of %s", needs = "stackable", on = "stackable stacksizechange", weight = 0.3,
  when = function(item)
    return item.components.stackable.maxsize > 1
  end,
  run = function(item)
    step("%s.components.stackable:SetStackSize(2)", item)
    step("%s.components.stackable:Put(%s.components.stackable:Get(1))", item, item)
    wait(0.1)
  end,
}

---The game fills a bundle with items, and its own gifts with the names of prefabs.
items.wrap = {
  doing = "pointing at %s with something wrapped in it", needs = "unwrappable", on = "unwrappable unwrapped", weight = 1,
  is_shown = true,
  when = function(bundle)
    return can_take(bundle) and bundle.components.unwrappable.itemdata == nil
  end,
  choices = function()
    return 2
  end,
  run = function(empty, choice)
    -- Nobody sees a bundle before it is filled.
    local bundle = scene.spawn(empty.prefab) or empty
    scene.focus(bundle)
    local contents = choice == 2 and { "meat", "goldnugget" } or { scene.spawn("meat"), scene.spawn("spear") }
    step("%s.components.unwrappable:WrapItems({ %s, %s }, %s)", bundle, contents[1], contents[2], scene.player)
    scene.settle()
    if scene.can_point_at(bundle) then
      step("%s:hover(%s)", scene.client, bundle)
      wait(0.3)
    end
    items.carry.run(bundle)
  end,
}

items.cook_with = {
  doing = "cooking with %s", needs = "edible", weight = 0.15,
  when = function()
    return scene.can_act() and PrefabExists("cookpot")
  end,
  run = function(item)
    local pot = scene.spawn("cookpot")
    if pot ~= nil and pot.components.stewer ~= nil then
      check.load("moves/fates").stew.run(pot, item.prefab)
    end
  end,
}

items.cast = {
  doing = "casting a spell of %s", needs = "spellbook", on = "spellbook aoespell aoetargeting reticule", weight = 1,
  when = function(book)
    return can_take(book) and #(book.components.spellbook.items or {}) > 0
  end,
  choices = function(book)
    return #book.components.spellbook.items
  end,
  run = function(book, choice)
    local spellbook, player = book.components.spellbook, scene.player
    local index = choice and math.min(choice, #spellbook.items) or check.random(#spellbook.items)
    local spell = spellbook.items[index]
    check.load("moves/world").surround.run()
    if not (put_to_use(book) and step("%s.components.spellbook:CanBeUsedBy(%s)", book, player)) then
      return
    elseif spell.checkenabled and not step("%s.components.spellbook.items[%s].checkenabled(%s)", book, index, player) then
      return
    elseif scene.has_hud() and spell.execute ~= nil then
      step("%s:run(function(it) if it.components.spellbook:SelectSpell(%s) then it.components.spellbook.items[%s].execute(it) end end, %s)",
        scene.client, index, index, book)
      wait(0.3)
      step("%s:click(0, -3)", scene.client)
    elseif book.components.aoespell ~= nil and step("%s.components.spellbook:SelectSpell(%s)", book, index) then
      step('sim.act(%s, "CASTAOE", { item = %s, x = 0, z = -3, timeout = 3 })', player, book)
    end
    wait(2)
  end,
}

return items
