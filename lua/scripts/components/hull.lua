---The round body of a boat.
---@class Hull
local Hull = Class(function(self, inst)
    self.inst = inst
end)

---@param radius number
function Hull:SetRadius(radius)
    self.radius = radius
end

---@return number
function Hull:GetRadius()
    return self.radius
end

return Hull
