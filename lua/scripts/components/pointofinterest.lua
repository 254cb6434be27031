---Marks an entity as worth a look. The marker itself is drawing, which is not simulated.
---@class PointOfInterest
local PointOfInterest = Class(function(self, inst)
    self.inst, self.height = inst, 0
end)

---@param height number of the marker above the entity
function PointOfInterest:SetHeight(height)
    self.height = height
end

return PointOfInterest
