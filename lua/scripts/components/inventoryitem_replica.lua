local InventoryItem = Class(function(self, inst)
    self.inst = inst
end)

---@return boolean
function InventoryItem:IsHeld()
    return self.inst:HasTag("INLIMBO") and self.inst.entity:GetParent() ~= nil
end

---@type fun(self: table, holder: table): boolean
function InventoryItem:IsHeldBy(holder)
    return self:IsHeld() and self.inst.entity:GetParent() == holder
end
InventoryItem.IsGrandOwner = InventoryItem.IsHeldBy

return InventoryItem
