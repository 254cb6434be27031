local Equippable = Class(function(self, inst)
    self.inst = inst
    self._equipslot = net_string(inst.GUID, "equippable._equipslot")
    self._isequipped = net_bool(inst.GUID, "equippable._isequipped")
end)

---@return string
function Equippable:EquipSlot()
    return self._equipslot:value()
end

---@return boolean
function Equippable:IsEquipped()
    return self._isequipped:value()
end

return Equippable
