-- Puts a save's `map` into the world's native map, and takes it out again.

local host = require("dstsim/host")

---In tiles.
local OVERHANG = 0.25

local terrain = {}

---@param map? table a saved map; without one, a new flat one
function terrain.Load(map)
    local native = TheWorld.Map
    map = map or host.flat_map(TheWorld.worldprefab)
    native:SetSize(map.width, map.height)
    native:SetFromString(map.tiles)
    native:SetNodeIdTileMapFromString(map.nodeidtilemap)
    TheWorld.topology, TheWorld.has_ocean = map.topology, map.has_ocean
    TheWorld.topology.overrides = TheWorld.topology.overrides or {}
    native:AddTileCollisionSet(COLLISION.LAND_OCEAN_LIMITS, TileGroups.LandTiles, false, TileGroups.LandTiles, true, OVERHANG, 64)
    host.guard(TheWorld.topology, "_G.TheWorld.topology")
end

---@return table map
function terrain.Save()
    local native = TheWorld.Map
    local map = { tiles = native:GetStringEncode(), nodeidtilemap = native:GetNodeIdTileMapStringEncode() }
    map.width, map.height = native:GetSize()
    map.topology, map.has_ocean = TheWorld.topology, TheWorld.has_ocean
    return map
end

return terrain
