-- Where shadows gather: the dark just beyond a fire that burns fuel.

local SEARCH_RADIUS = 60
local DIRECTIONS_TRIED = 12

local Firelight = {}

local function FuelTags()
    local tags = {}
    for _, fuel_type in pairs(FUELTYPE) do
        if fuel_type ~= FUELTYPE.USAGE then
            tags[#tags + 1] = fuel_type .. "_fueled"
        end
    end
    return tags
end

---@param player table
---@return table? fire the nearest one that burns fuel and is not a carried light
function Firelight.FindFire(player)
    return FindEntity(player, SEARCH_RADIUS, nil, { "fire" }, { "_equippable" }, FuelTags())
end

---Looks round a fire for a dark spot, fanning out from a random direction.
---@param fire table
---@param radius number
---@param accepts (fun(spot: Vector3): boolean)? a further test of the spot
---@return Vector3?
function Firelight.FindDarkSpot(fire, radius, accepts)
    local x, _, z = fire.Transform:GetWorldPosition()
    local centre = Vector3(x, 0, z)
    local offset = FindValidPositionByFan(2 * math.pi * math.random(), radius, DIRECTIONS_TRIED, function(candidate)
        local spot = centre + candidate
        local is_dark = TheSim:GetLightAtPoint(spot:Get()) <= TUNING.DARK_SPAWNCUTOFF
        return is_dark and (accepts == nil or accepts(spot))
    end)
    return offset and centre + offset
end

return Firelight
