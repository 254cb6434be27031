local Stackable = Class(function(self, inst)
    self.inst = inst
    self._stacksize = net_ushortint(inst.GUID, "stackable._stacksize", "stacksizedirty")
    self._maxsize = net_ushortint(inst.GUID, "stackable._maxsize")
end)

---@return number
function Stackable:StackSize()
    return self._stacksize:value()
end

---@return number
function Stackable:MaxSize()
    return self._maxsize:value()
end

---@return boolean
function Stackable:IsStack()
    return self:StackSize() > 1
end

---@return boolean
function Stackable:IsFull()
    return self:StackSize() >= self:MaxSize()
end

return Stackable
