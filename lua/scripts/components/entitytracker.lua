---Remembers other entities by name, across a reload, and forgets each when it is removed.
---@class EntityTracker
---@field entities table<string, { inst: table, onremove: function }>
local EntityTracker = Class(function(self, inst)
    self.inst, self.entities = inst, {}
end)

---@param name string
---@param entity table
function EntityTracker:TrackEntity(name, entity)
    self:ForgetEntity(name)
    local function Forget()
        self.entities[name] = nil
    end
    self.entities[name] = { inst = entity, onremove = Forget }
    self.inst:ListenForEvent("onremove", Forget, entity)
end

---@param name string
function EntityTracker:ForgetEntity(name)
    local tracked = self.entities[name]
    if tracked ~= nil then
        self.inst:RemoveEventCallback("onremove", tracked.onremove, tracked.inst)
        tracked.onremove()
    end
end

---@param name string
---@return table?
function EntityTracker:GetEntity(name)
    return self.entities[name] and self.entities[name].inst
end

function EntityTracker:OnRemoveFromEntity()
    for name in pairs(self.entities) do
        self:ForgetEntity(name)
    end
end

---@return table? data
---@return integer[]? references
function EntityTracker:OnSave()
    local rows, references = {}, {}
    for name, tracked in pairs(self.entities) do
        rows[#rows + 1] = { name = name, GUID = tracked.inst.GUID }
        references[#rows] = tracked.inst.GUID
    end
    if #rows > 0 then
        return { entities = rows }, references
    end
end

---@param loaded table<integer, { entity: table }> the new entities by their old GUIDs
---@param data table
function EntityTracker:LoadPostPass(loaded, data)
    for _, row in ipairs(data.entities or {}) do
        if loaded[row.GUID] ~= nil then
            self:TrackEntity(row.name, loaded[row.GUID].entity)
        end
    end
end

return EntityTracker
