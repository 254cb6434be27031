local component = require("dstsim/component")

---@class Stackable
local Stackable = Class(function(self, inst)
    self.inst = inst
    self.stacksize, self.maxsize = 1, TUNING.STACK_SIZE_MEDITEM
end, nil, {
    stacksize = function(self, size)
        self.inst.replica.stackable._stacksize:set(size)
    end,
    maxsize = function(self, size)
        self.inst.replica.stackable._maxsize:set(size)
    end,
})

component.getters(Stackable, { StackSize = "stacksize" })
component.setters(Stackable, { SetOnDeStack = "ondestack" })

---@return boolean
function Stackable:IsStack()
    return self.stacksize > 1
end

---@return number
function Stackable:RoomLeft()
    return self.maxsize - self.stacksize
end

---@return boolean
function Stackable:IsFull()
    return self:RoomLeft() <= 0
end

---@param size number
function Stackable:SetStackSize(size)
    local change = { stacksize = size, oldstacksize = self.stacksize }
    self.stacksize = size
    self.inst:PushEvent("stacksizechange", change)
end

---Splits some off as a new entity; asking for all gives this one.
---@param count? number
---@return table
function Stackable:Get(count)
    count = count or 1
    local inst = self.inst
    if count >= self.stacksize then
        return inst
    end
    local part = SpawnPrefab(inst.prefab)
    part.Transform:SetPosition(inst.Transform:GetWorldPosition())
    part.components.stackable:SetStackSize(count)
    self:SetStackSize(self.stacksize - count)
    if inst.components.perishable then
        component.ask(part, "perishable", "SetPercent", inst.components.perishable:GetPercent())
    end
    if self.ondestack then
        self.ondestack(part, inst)
    end
    return part
end

---@param item table
---@return table? rest what did not fit
function Stackable:Put(item)
    if item.prefab ~= self.inst.prefab then
        return item
    end
    local other = item.components.stackable
    local moved = math.min(other.stacksize, self:RoomLeft())
    if item.components.perishable then
        component.ask(self.inst, "perishable", "Dilute", moved, item.components.perishable.perishremainingtime)
    end
    self:SetStackSize(self.stacksize + moved)
    if moved == other.stacksize then
        item:Remove()
        return nil
    end
    other:SetStackSize(other.stacksize - moved)
    return item
end

function Stackable:OnSave()
    return self:IsStack() and { stack = self.stacksize } or nil
end

function Stackable:OnLoad(data)
    self:SetStackSize(data.stack or self.stacksize)
end

return Stackable
