---Night vision, from an equipped item tagged `nightvision` or by force.
---@class PlayerVision
local PlayerVision = Class(function(self, inst)
    self.inst, self.nightvision, self.forcenightvision, self.forcednightvisionstack = inst, false, false, {}
    local function on_equipment_changed()
        self:SetVision("nightvision", inst.replica.inventory:EquipHasTag("nightvision"))
    end
    inst:ListenForEvent("equip", on_equipment_changed)
    inst:ListenForEvent("unequip", on_equipment_changed)
end)

---@return boolean
function PlayerVision:HasNightVision()
    return self.nightvision or self.forcenightvision
end

---@param field "nightvision"|"forcenightvision"
---@param enabled boolean?
function PlayerVision:SetVision(field, enabled)
    local before = self:HasNightVision()
    self[field] = enabled == true
    if self:HasNightVision() ~= before then
        self.inst:PushEvent("nightvision", not before)
    end
end

---@param forced boolean
function PlayerVision:ForceNightVision(forced)
    self:SetVision("forcenightvision", forced)
end

---@param source any
function PlayerVision:PopForcedNightVision(source)
    table.removearrayvalue(self.forcednightvisionstack, source)
    self:ForceNightVision(#self.forcednightvisionstack > 0)
end

---@param source any
function PlayerVision:PushForcedNightVision(source)
    self.forcednightvisionstack = ArrayUnion(self.forcednightvisionstack, { source })
    self:ForceNightVision(true)
end

return PlayerVision
