-- A value that several sources modify at once, such as a damage multiplier.

local function multiply(a, b)
    return a * b
end

SourceModifierList = Class(function(self, inst, base, combine)
    self.inst = inst
    self._modifiers = {}
    self._base = base == nil and 1 or base
    self._modifier = self._base
    self._fn = combine or multiply
end)

SourceModifierList.multiply = multiply

function SourceModifierList.additive(a, b)
    return a + b
end

function SourceModifierList.boolean(a, b)
    return a or b
end

local function fold(self, value, entry)
    for _, modifier in pairs(entry.modifiers) do
        value = self._fn(value, modifier)
    end
    return value
end

---@return number|boolean
function SourceModifierList:Get()
    return self._modifier
end

---@return boolean
function SourceModifierList:IsEmpty()
    return next(self._modifiers) == nil
end

function SourceModifierList:RecalculateModifier()
    local value = self._base
    for _, entry in pairs(self._modifiers) do
        value = fold(self, value, entry)
    end
    self._modifier = value
end

---A source that is an entity takes its modifiers with it when it is removed.
---@param source any
---@param modifier number|boolean|nil
---@param key? string
function SourceModifierList:SetModifier(source, modifier, key)
    if source == nil then
        return
    elseif modifier == nil or modifier == self._base then
        return self:RemoveModifier(source, key or "key")
    end
    local entry = self._modifiers[source] or { modifiers = {} }
    if not self._modifiers[source] and EntityScript.is_instance(source) then
        entry.onremove = function()
            self:RemoveModifier(source)
        end
        self.inst:ListenForEvent("onremove", entry.onremove, source)
    end
    self._modifiers[source], entry.modifiers[key or "key"] = entry, modifier
    self:RecalculateModifier()
end

---@param source any
---@param key? string without one, all of the source's modifiers go
function SourceModifierList:RemoveModifier(source, key)
    local entry = self._modifiers[source]
    if not entry then
        return
    end
    if key then
        entry.modifiers[key] = nil
    end
    if not key or next(entry.modifiers) == nil then
        self._modifiers[source] = nil
        if entry.onremove then
            self.inst:RemoveEventCallback("onremove", entry.onremove, source)
        end
    end
    self:RecalculateModifier()
end

---@param source any
---@param key? string
---@return number|boolean
function SourceModifierList:CalculateModifierFromSource(source, key)
    local entry = self._modifiers[source] or { modifiers = {} }
    return key and (entry.modifiers[key] or self._base) or fold(self, self._base, entry)
end

return SourceModifierList
