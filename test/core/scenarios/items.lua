-- A player carries, wears, works, crafts, cooks and eats.

local player = sim.join()
local parts = player.components
local inventory = parts.inventory
local function count(prefab)
    return (select(2, inventory:Has(prefab, 0)))
end
sim.advance(1)

local logs = sim.give(player, "log", 25)
print(count("log"), inventory:NumItems(), logs:IsInLimbo(), logs.components.inventoryitem.owner == player)
inventory:ConsumeByName("log", 22)
local dropped = inventory:DropItem(inventory:FindItem(function(item)
    return item.prefab == "log"
end))
print(count("log"), dropped.components.stackable:StackSize(), dropped:IsInLimbo(), dropped.components.inventoryitem:IsHeld())
sim.advance(2)
print("pick up", sim.act(player, "PICKUP", dropped), count("log"))

sim.give(player, "twigs")
print("too few", sim.craft(player, "axe"))
sim.give(player, "flint")
local axe = sim.craft(player, "axe")
print(axe.prefab, count("twigs"), axe.components.equippable:IsEquipped(), parts.combat:GetWeapon() == axe)

local tree = sim.spawn("evergreen", 6, 0)
tree.components.workable:SetWorkLeft(2)
print("chop", sim.act(player, "CHOP", tree), tree.components.workable.workleft, axe.components.finiteuses:GetUses())
print("walked there", player:IsNear(tree, 2.5), tree:HasTag("CHOP_workable"))

local spear = sim.give(player, "spear")
inventory:Equip(spear)
print(inventory:GetEquippedItem(EQUIPSLOTS.HANDS).prefab, count("axe"), axe.components.equippable:IsEquipped())

sim.give(player, "cutgrass", 3)
local fire = sim.craft(player, "campfire", 6, 8)
local fueled = fire.components.fueled
print(count("log"), fire:HasTag("fire"), fire:HasTag("BURNABLE_fueled"), fueled.maxfuel, fueled:GetCurrentSection())
fueled:SetPercent(0.1)
print("fuel", fueled:TakeFuelItem(sim.spawn("log")), fueled.currentfuel, fueled:GetCurrentSection())
print("cook", sim.act(player, "COOK", { target = fire, item = sim.give(player, "meat") }), count("meat"), count("cookedmeat"))

parts.hunger:Pause()
parts.hunger:SetPercent(0.5)
parts.health:SetPercent(0.5)
parts.eater:Eat(inventory:FindItem(function(item)
    return item.prefab == "cookedmeat"
end))
print("ate", parts.hunger.current, parts.health.currenthealth, count("cookedmeat"))

local berries = sim.give(player, "berries", 3)
berries.components.perishable:SetPercent(0.3)
print(berries:HasTag("stale"), berries.components.edible:GetHunger(player))
berries.components.perishable:Perish()
print(count("berries"), count("spoiled_food"))

fueled:SetPercent(0.01)
sim.advance(5)
print("burnt out", fire:IsValid() and fire:HasTag("fire"))
