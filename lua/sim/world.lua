-- The ground, its areas, and the lengths of animations.
local sim, host = ...

local HALF_TILE = 2

--- The first and last column and row of the tiles under a rectangle, or under its first corner alone.
local function tiles_under(name, x1, z1, x2, z2)
    if x2 == nil and z2 == nil then
        x2, z2 = x1, z1
    end
    if type(x1) ~= "number" or type(z1) ~= "number" or type(x2) ~= "number" or type(z2) ~= "number" then
        error(("sim.%s needs a point x, z or two corners x1, z1, x2, z2"):format(name), 3)
    end
    local map = TheWorld.Map
    local width, height = map:GetSize()
    local left, top = map:GetTileCoordsAtPoint(math.min(x1, x2), 0, math.min(z1, z2))
    local right, bottom = map:GetTileCoordsAtPoint(math.max(x1, x2), 0, math.max(z1, z2))
    if not (right >= 0 and bottom >= 0 and left < width and top < height) then
        error(("sim.%s: that is off the map, which ends %d units from the origin"):format(name, width * HALF_TILE), 3)
    end
    return math.max(left, 0), math.max(top, 0), math.min(right, width - 1), math.min(bottom, height - 1)
end

--- Sets the tile under a point, or every tile under a rectangle. A tile is 4 units wide.
---@param tile string|integer a name in `WORLD_TILES`, such as "OCEAN_COASTAL", or its id
---@param x1 number
---@param z1 number
---@param x2? number
---@param z2? number
function sim.paint(tile, x1, z1, x2, z2)
    local id = type(tile) == "string" and WORLD_TILES[tile:upper()] or tile
    if type(id) ~= "number" then
        error(("sim.paint: WORLD_TILES has no tile named %s"):format(tostring(tile)), 2)
    end
    local left, top, right, bottom = tiles_under("paint", x1, z1, x2, z2)
    for row = top, bottom do
        for column = left, right do
            if TheWorld.Map:GetTile(column, row) ~= id then
                TheWorld.Map:SetTile(column, row, id)
            end
        end
    end
end

--- Makes the tiles under a rectangle an area of their own, which players who stand there enter at once.
---@param tags string|string[] such as "Nightmare"
---@param x1 number
---@param z1 number
---@param x2? number
---@param z2? number
---@return table node the new entry of `TheWorld.topology.nodes`
function sim.add_area(tags, x1, z1, x2, z2)
    if type(tags) ~= "string" and type(tags) ~= "table" then
        error("sim.add_area needs a tag or a list of tags, but got " .. tostring(tags), 2)
    end
    local map, topology = TheWorld.Map, TheWorld.topology
    local left, top, right, bottom = tiles_under("add_area", x1, z1, x2, z2)
    local west, _, north = map:GetTileCenterPoint(left, top)
    local east, _, south = map:GetTileCenterPoint(right, bottom)
    west, north, east, south = west - HALF_TILE, north - HALF_TILE, east + HALF_TILE, south + HALF_TILE
    local x, z = (west + east) / 2, (north + south) / 2
    local node = {
        x = x,
        y = z,
        cent = { x, z },
        poly = { { west, north }, { east, north }, { east, south }, { west, south } },
        area = (right - left + 1) * (bottom - top + 1),
        type = 0,
        c = 1,
        tags = type(tags) == "string" and { tags } or { unpack(tags) },
        neighbours = {},
        validedges = {},
    }
    local index = #topology.nodes + 1
    topology.nodes[index] = node
    topology.ids[index] = ("Flat:%d:%s"):format(index - 1, node.tags[1] or "Area")
    topology.story_depths[index] = 0
    map:RepopulateNodeIdTileMap(index, x, z, node.poly)
    for _, player in ipairs(AllPlayers) do
        if player.components.areaaware ~= nil then
            player.components.areaaware:UpdatePosition(player.Transform:GetWorldPosition())
        end
    end
    return node
end

--- States how long an animation is, from the next time that it is played. It outranks the animation's file.
---@param bank string
---@param animation string
---@param frames integer at 30 a second
function sim.set_animation_length(bank, animation, frames)
    if type(bank) ~= "string" or type(animation) ~= "string" or type(frames) ~= "number" or frames < 1 or frames % 1 ~= 0 then
        error("sim.set_animation_length needs a bank, an animation and a whole number of frames, 1 or more", 2)
    end
    host.state_animation(bank, animation, frames)
end
