---A name of the entity's own, which is saved and reaches clients.
---@class Named
local Named = Class(function(self, inst)
    self.inst = inst
end)

---@param name string?
function Named:SetName(name)
    self.name = name
    self.inst.name = name and (self.nameformat or "%s"):format(name) or STRINGS.NAMES[self.inst.prefab:upper()]
    self.inst.replica.named._name:set(name and self.inst.name or "")
end

function Named:PickNewName()
    if self.possiblenames then
        self:SetName(GetRandomItem(self.possiblenames))
    end
end

function Named:OnSave()
    return { name = self.name }
end

function Named:OnLoad(data)
    self:SetName(data.name)
end

return Named
