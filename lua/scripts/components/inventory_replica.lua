-- On a client, the items are the entity's children that have reached it. Their slots are not known there.

local Inventory = Class(function(self, inst)
    self.inst = inst
end)

---@return table<string, table>
function Inventory:GetEquips()
    local inventory = self.inst.components.inventory
    if inventory then
        return inventory.equipslots
    end
    local worn = {}
    for _, item in pairs(Ents) do
        local equippable = item.entity:GetParent() == self.inst and item.replica.equippable
        if equippable and equippable:IsEquipped() then
            worn[equippable:EquipSlot()] = item
        end
    end
    return worn
end

---@type fun(self: table, slot: string): table?
function Inventory:GetEquippedItem(slot)
    return self:GetEquips()[slot]
end

---@type fun(self: table, tag: string): true?
function Inventory:EquipHasTag(tag)
    for _, item in pairs(self:GetEquips()) do
        if item:HasTag(tag) then
            return true
        end
    end
end

return Inventory
