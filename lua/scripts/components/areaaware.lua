---Knows which of the map's areas the entity is in, and pushes `changearea` when that changes.
---@class AreaAware
local AreaAware = Class(function(self, inst)
    self.inst, self.current_area = inst, -1
    inst:StartUpdatingComponent(self)
end)

---@type fun(self: AreaAware, x: number, y: number, z: number)
function AreaAware:UpdatePosition(x, y, z)
    local id = TheWorld.Map:GetNodeIdAtPoint(x, y, z) or 0
    if id == self.current_area then
        return
    end
    local topology = TheWorld.topology
    local node = topology.nodes[id]
    self.current_area = id
    self.current_area_data = node and { id = topology.ids[id], type = node.type, center = node.cent, poly = node.poly, tags = node.tags }
    self.inst:PushEvent("changearea", self.current_area_data)
end

function AreaAware:OnUpdate()
    self:UpdatePosition(self.inst.Transform:GetWorldPosition())
end

---@return table?
function AreaAware:GetCurrentArea()
    return self.current_area_data
end

---@param tag string
---@return boolean?
function AreaAware:CurrentlyInTag(tag)
    return self.current_area_data and table.contains(self.current_area_data.tags, tag)
end

return AreaAware
