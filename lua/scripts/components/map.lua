-- The questions that scripts ask of the map, answered from the engine's tiles and areas.

local PLATFORM_REACH = 4
local HOLE_REACH = 5.5
local DEPLOY_BLOCKERS_IGNORED = { "NOBLOCK", "player", "FX", "INLIMBO", "DECOR", "walkableplatform", "CLASSIFIED" }

for _, kind in ipairs({ "Land", "Ocean", "Impassable", "Invalid" }) do
    Map["Is" .. kind .. "TileAtPoint"] = function(self, x, y, z)
        return TileGroupManager["Is" .. kind .. "Tile"](TileGroupManager, self:GetTileAtPoint(x, y, z))
    end
end

---@type fun(self: userdata, x: number, y: number, z: number): boolean
function Map:IsValidTileAtPoint(x, y, z)
    return not self:IsInvalidTileAtPoint(x, y, z)
end

---@type fun(self: userdata, x: number, y: number, z: number, allow_water?: boolean): boolean
function Map:IsAboveGroundAtPoint(x, y, z, allow_water)
    return self:IsLandTileAtPoint(x, y, z) or allow_water == true and self:IsOceanTileAtPoint(x, y, z)
end

---Takes (x, z) or (x, y, z).
---@return table? boat
function Map:GetPlatformAtPoint(x, y, z)
    z = z or y
    for _, platform in ipairs(TheSim:FindEntities(x, 0, z, PLATFORM_REACH, { "walkableplatform" })) do
        local deck = platform.components.walkableplatform
        if not deck or platform:GetDistanceSqToPoint(x, 0, z) <= deck.platform_radius ^ 2 then
            return platform
        end
    end
    return nil
end

---@type fun(self: userdata, x: number, y: number, z: number, allow_water?: boolean, exclude_boats?: boolean): boolean
function Map:IsPassableAtPoint(x, y, z, allow_water, exclude_boats)
    return self:IsAboveGroundAtPoint(x, y, z, allow_water)
        or self:IsVisualGroundAtPoint(x, y, z)
        or not exclude_boats and self:GetPlatformAtPoint(x, z) ~= nil
end

---@type fun(self: userdata, x: number, y: number, z: number, allow_boats?: boolean): boolean
function Map:IsOceanAtPoint(x, y, z, allow_boats)
    return self:IsOceanTileAtPoint(x, y, z) and not self:IsPassableAtPoint(x, y, z, false, allow_boats)
end

---@type fun(self: userdata, point: Vector3, range?: number): boolean
function Map:IsPointNearHole(point, range)
    range = range or 0.5
    for _, hole in ipairs(TheSim:FindEntities(point.x, 0, point.z, range + HOLE_REACH, { "groundhole" })) do
        if hole:GetDistanceSqToPoint(point) < (hole:GetPhysicsRadius(0) + range) ^ 2 then
            return true
        end
    end
    return false
end

---Whether nothing but `placed` stands within `spacing` of the point.
---@type fun(self: userdata, point: Vector3, placed?: table, spacing: number): boolean
function Map:IsDeployPointClear(point, placed, spacing)
    for _, other in ipairs(TheSim:FindEntities(point.x, 0, point.z, spacing, nil, DEPLOY_BLOCKERS_IGNORED)) do
        if other ~= placed and other.entity:IsVisible() and not other.entity:GetParent() then
            return false
        end
    end
    return true
end

---@type fun(self: userdata, x: number, y: number, z: number): table?, number?
function Map:FindNodeAtPoint(x, y, z)
    local id = self:GetNodeIdAtPoint(x, y, z)
    return TheWorld.topology.nodes[id], id
end

---@type fun(self: userdata, x: number, y: number, z: number, tag: string): boolean
function Map:NodeAtPointHasTag(x, y, z, tag)
    local node = self:FindNodeAtPoint(x, y, z)
    return node ~= nil and table.contains(node.tags, tag)
end

---@type fun(self: userdata, x: number, y: number, z: number): boolean
function Map:IsPointInVaultRoom(x, y, z)
    return self:GetTileAtPoint(x, y, z) == WORLD_TILES.VAULT
end
