---Marks the preview of a structure. With no cursor to follow, it only holds its linked entities.
---@class Placer
local Placer = Class(function(self, inst)
    self.inst, self.linked = inst, {}
end)

---@param other table
function Placer:LinkEntity(other)
    table.insert(self.linked, other)
end

return Placer
