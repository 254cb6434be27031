---Remembers places by name, across a reload.
---@class KnownLocations
---@field locations table<string, Vector3>
local KnownLocations = Class(function(self, inst)
    self.inst, self.locations = inst, {}
end)

---@param name string
---@param point Vector3?
---@param keep_existing boolean?
function KnownLocations:RememberLocation(name, point, keep_existing)
    self.locations[name] = keep_existing and self.locations[name] or point
end

---@param name string
---@return Vector3?
function KnownLocations:GetLocation(name)
    return self.locations[name]
end

---@param name string
function KnownLocations:ForgetLocation(name)
    self.locations[name] = nil
end

---@return table?
function KnownLocations:OnSave()
    local rows = {}
    for name, point in pairs(self.locations) do
        rows[#rows + 1] = { name = name, x = point.x, y = point.y, z = point.z }
    end
    return #rows > 0 and { locations = rows } or nil
end

---@param data table?
function KnownLocations:OnLoad(data)
    for _, row in ipairs(data and data.locations or {}) do
        self.locations[row.name] = Vector3(row.x, row.y, row.z)
    end
end

return KnownLocations
