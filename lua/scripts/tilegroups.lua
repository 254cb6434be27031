-- The kinds of ground, and the groups by which the engine tells land from water.

WORLD_TILES = {
    IMPASSABLE = 1, ROAD = 2, ROCKY = 3, DIRT = 4, SAVANNA = 5, GRASS = 6, FOREST = 7, MARSH = 8, WOODFLOOR = 10, CARPET = 11,
    CHECKER = 12, CAVE = 13, FUNGUS = 14, SINKHOLE = 15, UNDERROCK = 16, MUD = 17, DECIDUOUS = 30, DESERT_DIRT = 31,
    PEBBLEBEACH = 42, METEOR = 43, FARMING_SOIL = 47, OCEAN_COASTAL = 201, OCEAN_COASTAL_SHORE = 202, OCEAN_SWELL = 203,
    OCEAN_ROUGH = 204, OCEAN_BRINEPOOL = 205, OCEAN_HAZARDOUS = 207, VAULT = 261, INVALID = 65535,
}
INVERTED_WORLD_TILES = table.invert(WORLD_TILES)

local function kind_of(name)
    return name:find("^OCEAN") and "Ocean" or name == "IMPASSABLE" and "Impassable" or name == "INVALID" and "Invalid" or "Land"
end

local members = {}

local function enrol(tile, kind)
    members[kind][tile] = true
    TileGroupManager:AddValidTile(TileGroups[kind .. "Tiles"], tile)
end

TileGroups = {}
for _, kind in ipairs({ "Land", "Ocean", "Impassable", "Invalid" }) do
    TileGroups[kind .. "Tiles"], members[kind] = TileGroupManager:AddTileGroup(), {}
    getmetatable(TileGroupManager).__index["Is" .. kind .. "Tile"] = function(_, tile)
        return members[kind][tile] == true
    end
end
for name, tile in pairs(WORLD_TILES) do
    enrol(tile, kind_of(name))
end
TileGroupManager:SetIsLandTileGroup(TileGroups.LandTiles)
TileGroupManager:SetIsOceanTileGroup(TileGroups.OceanTiles)

---@type fun(tile: number): boolean
function IsLandTile(tile)
    return TileGroupManager:IsLandTile(tile)
end

---@type fun(tile: number): boolean
function IsOceanTile(tile)
    return TileGroupManager:IsOceanTile(tile)
end

local FIRST_MOD_TILE = 512
local KIND_OF_RANGE = { LAND = "Land", NOISE = "Land", OCEAN = "Ocean", IMPASSABLE = "Impassable" }

---A mod's `AddTile`. What the tile looks and sounds like is passed over.
---@param name string
---@param range "LAND"|"NOISE"|"OCEAN"|"IMPASSABLE"
local function add_tile(name, range)
    name = name:upper()
    local kind = KIND_OF_RANGE[range:upper()] or error("invalid tile_range: " .. range, 2)
    if WORLD_TILES[name] then
        error(("Tile %s is already defined"):format(name), 2)
    end
    local tile = FIRST_MOD_TILE
    while INVERTED_WORLD_TILES[tile] do
        tile = tile + 1
    end
    WORLD_TILES[name], INVERTED_WORLD_TILES[tile] = tile, name
    enrol(tile, kind)
end

return { add_tile = add_tile }
