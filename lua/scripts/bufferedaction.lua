---An action that someone means to do: `doer` does `action` to `target` or at `pos`, perhaps with `invobject`.
---@class BufferedAction
BufferedAction = Class(function(self, doer, target, action, invobject, pos, recipe, distance, forced, rotation)
    self.doer, self.target, self.action, self.invobject = doer, target, action, invobject
    self.recipe, self.forced, self.rotation = recipe, forced, rotation or 0
    self.distance = distance or action.distance
    self.onsuccess, self.onfail, self.options = {}, {}, {}
    self:SetActionPoint(pos)
end)

function BufferedAction:__tostring()
    return ("%s %s"):format(self.action.id or "action", tostring(self.target or ""))
end

---@return Vector3?
function BufferedAction:GetActionPoint()
    return self.pos and self.pos:GetPosition()
end

---@param point? Vector3
function BufferedAction:SetActionPoint(point)
    self.pos = point and DynamicPosition(point)
end

---@return boolean valid, string? reason
function BufferedAction:IsValid()
    for _, inst in pairs({ self.doer, self.target, self.invobject }) do
        if not inst:IsValid() then
            return false
        end
    end
    return not self.validfn or self.validfn(self)
end
BufferedAction.TestForStart = BufferedAction.IsValid

---@param callback function
function BufferedAction:AddSuccessAction(callback)
    table.insert(self.onsuccess, callback)
end

---@param callback function
function BufferedAction:AddFailAction(callback)
    table.insert(self.onfail, callback)
end

local function settle(self, callbacks)
    self.onsuccess, self.onfail = {}, {}
    for _, callback in ipairs(callbacks) do
        callback()
    end
end

function BufferedAction:Succeed()
    settle(self, self.onsuccess)
end

function BufferedAction:Fail()
    settle(self, self.onfail)
end

---@return boolean? done, string? reason
function BufferedAction:Do()
    if not self:IsValid() then
        return false
    end
    local done, reason = self.action.fn(self)
    if not done then
        self:Fail()
        return done, reason
    end
    local item = self.invobject
    if item and item:IsValid() and item.components.finiteuses then
        item.components.finiteuses:OnUsedAsItem(self.action, self.doer, self.target)
    end
    self:Succeed()
    return done, reason
end

---Where an action takes place. The game's may ride on a boat; the library has none.
DynamicPosition = Class(function(self, point)
    self.local_pt = point
end)

---@return Vector3
function DynamicPosition:GetPosition()
    return self.local_pt
end
