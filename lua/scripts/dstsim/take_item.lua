---Puts a newly gained item on if its slot is free, and otherwise into the inventory.
---@param taker table
---@param item table
return function(taker, item)
    local inventory, equippable = taker.components.inventory, item.components.equippable
    if not (equippable and not inventory:GetEquippedItem(equippable.equipslot) and inventory:Equip(item)) then
        inventory:GiveItem(item)
    end
end
