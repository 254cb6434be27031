-- Carries an item, wears it, and uses it on the ground and on other things.
local check = ...
local scene = check.load("scene")
local actions = check.load("actions")

local items = {}

local TARGETS = { "evergreen", "rock1", "firepit", "cookpot", "berrybush", "pigman", "armorwood", "spear" }

---Puts a new item in the player's inventory, if it is one that can be there.
---@param player table
---@param item table?
---@return table? item
function items.give(player, item)
  local inventoryitem = item and item.components.inventoryitem
  if inventoryitem == nil or inventoryitem.cangoincontainer == false and item.components.equippable == nil then
    return nil
  end
  player.components.inventory:GiveItem(item)
  scene.settle()
  return item:IsValid() and inventoryitem.owner ~= nil and item or nil
end

---@param player table
---@param item table?
---@return table? item
function items.equip(player, item)
  local equippable = item and item.components.equippable
  if equippable == nil or item.components.inventoryitem == nil or equippable:IsRestricted(player) then
    return nil
  end
  if item.components.inventoryitem.cangoincontainer ~= false and items.give(player, item) == nil then
    return nil
  end
  player.components.inventory:Equip(item)
  scene.settle()
  return item:IsValid() and equippable:IsEquipped() and item or nil
end

---Puts an item on the mouse pointer.
---@param player table
---@param item table?
---@return table? item
function items.hold(player, item)
  if items.give(player, item) == nil then
    return nil
  end
  local inventory = player.components.inventory
  inventory:GiveActiveItem(inventory:RemoveItem(item, true))
  scene.settle()
  return item:IsValid() and inventory:GetActiveItem() == item and item or nil
end

---Each action that is on offer once `arrange(spawn)` has set the scene is done in a scene of its own, unless it is in `tried`.
---@param player table
---@param situation string
---@param arrange fun(spawn: function): table[]? gives the offers
---@param tried table<table, boolean>
function items.try_offers(player, situation, arrange, tried)
  scene.step(player, situation, function(spawn)
    local offers = arrange(spawn) or {}
    for _, offer in ipairs(offers) do
      if not tried[offer.action] then
        tried[offer.action] = true
        check.note(situation, offer.action.id)
      end
    end
  end)
  for _, id in ipairs(check.notes(situation)) do
    scene.step(player, ("%s: %s"):format(situation, id), function(spawn)
      for _, offer in ipairs(arrange(spawn) or {}) do
        if offer.action.id == id then
          return actions.perform(player, offer)
        end
      end
    end)
  end
end

local function use_on_things(player, verb, name, take, tried)
  items.try_offers(player, ("%s %s"):format(verb, name), function(spawn)
    if take(player, spawn(name)) == nil then
      return nil
    end
    local targets = {}
    for index, prefab in ipairs(TARGETS) do
      local angle = index / #TARGETS * math.pi
      targets[#targets + 1] = spawn(prefab, 3.5 * math.cos(angle), 3.5 * math.sin(angle))
    end
    sim.tick(2)
    local offers = actions.point_at(player)
    for _, target in ipairs(targets) do
      for _, offer in ipairs(actions.point_at(player, target)) do
        offers[#offers + 1] = offer.invobject ~= nil and offer or nil
      end
    end
    return offers
  end, tried)
end

local function cast_spell(player, book, index)
  local spell = book.components.spellbook.items[index]
  if not book.components.spellbook:CanBeUsedBy(player) or spell.checkenabled and not spell.checkenabled(player) then
    return
  end
  scene.on_screen(player, function(inst)
    if inst ~= nil and inst.components.spellbook ~= nil and inst.components.spellbook:SelectSpell(index) then
      local execute = inst.components.spellbook.items[index].execute
      return execute and execute(inst)
    end
  end, book)
  sim.advance(1)
  if book:IsValid() and book.components.aoespell ~= nil and book.components.spellbook:SelectSpell(index) then
    local offer = player.components.playeractionpicker:GetRightClickActions(Vector3(0, 0, -3), nil, book)[1]
    return offer and actions.perform(player, offer)
  end
end

local function use_by_clicking(player, name, traits)
  local tried = { [ACTIONS.LOOKAT] = true, [ACTIONS.EQUIP] = true, [ACTIONS.UNEQUIP] = true }
  items.try_offers(player, ("clicking %s in the inventory"):format(name), function(spawn)
    local item = items.give(player, spawn(name))
    return item and actions.point_at(player, nil, item)
  end, tried)
  use_on_things(player, "holding", name, items.hold, tried)
  if traits.equippable then
    items.try_offers(player, ("clicking %s in its equipment slot"):format(name), function(spawn)
      local item = items.equip(player, spawn(name))
      return item and actions.point_at(player, nil, item)
    end, tried)
    use_on_things(player, "wielding", name, items.equip, tried)
  end
  for index = 1, traits.spells do
    scene.step(player, ("casting spell %d of %s"):format(index, name), function(spawn)
      local book = (traits.equippable and items.equip or items.give)(player, spawn(name))
      return book and cast_spell(player, book, index)
    end)
  end
end

-- The built-in library has no action picker, so its components are asked directly.
local function use_directly(player, name, traits)
  local function try(component, verb, use)
    if traits[component] then
      scene.step(player, ("%s %s"):format(verb, name), function(spawn)
        local item = items.give(player, spawn(name))
        if item ~= nil then
          use(item, item.components[component])
          sim.advance(1)
        end
      end)
    end
  end
  try("edible", "eating", function(item)
    return player.components.eater:CanEat(item) and player.components.eater:Eat(item)
  end)
  try("healer", "healing with", function(_, healer)
    healer:Heal(player, player)
  end)
  try("deployable", "deploying", function(item, deployable)
    local point = Vector3(0, 0, -3)
    if deployable:CanDeploy(point, nil, player) then
      player.components.inventory:RemoveItem(item).components.deployable:Deploy(point, player)
    end
  end)
end

-- The built-in library's creatures hide or are shadows, so a tree stands in for one.
local function dummy(spawn)
  local inst = spawn("evergreen")
  inst:AddComponent("health")
  inst:AddComponent("combat")
  return inst
end

local function fight(player, spawn)
  local enemy = spawn("spider") or dummy(spawn)
  if enemy ~= nil then
    player.components.combat:GetAttacked(enemy, 5)
    sim.advance(1)
    actions.force(player, enemy, "ATTACK")
    if scene.alive(enemy) then
      enemy.components.health:SetVal(1)
      sim.advance(0.5)
      actions.force(player, enemy, "ATTACK")
    end
    sim.advance(0.5)
  end
end
items.fight = fight

---@param player table
---@param name string
---@param traits table which components the prefab has
---@param briefly boolean
function items.carry(player, name, traits, briefly)
  scene.step(player, ("carrying and dropping %s"):format(name), function(spawn)
    local item = items.give(player, spawn(name))
    if item ~= nil then
      check.load("looks").inventory_image(item)
      sim.advance(0.5)
      player.components.inventory:DropItem(item:IsValid() and item or nil)
      scene.settle()
    end
  end)
  if traits.equippable then
    scene.step(player, ("equipping and unequipping %s"):format(name), function(spawn)
      local item = items.equip(player, spawn(name))
      sim.advance(item and (briefly and 0.5 or check.seconds_to_wear) or 0)
      if item ~= nil and not briefly then
        TheWorld:PushEvent("ms_setphase", "night")
        sim.advance(1.1)
        TheWorld:PushEvent("ms_nextcycle")
      end
      if item ~= nil and item:IsValid() and item.components.equippable:IsEquipped() then
        player.components.inventory:Unequip(item.components.equippable.equipslot)
        scene.settle()
      end
    end)
  end
end

---@param player table
---@param name string
---@param traits table which components the prefab has
function items.use(player, name, traits)
  if traits.equippable then
    scene.step(player, ("fighting with %s equipped"):format(name), function(spawn)
      return items.equip(player, spawn(name)) and fight(player, spawn)
    end)
  end
  if sim.library == "game" then
    use_by_clicking(player, name, traits)
  else
    use_directly(player, name, traits)
  end
end

return items
