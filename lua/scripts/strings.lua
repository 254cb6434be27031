-- The library has next to no text, but it has the game's tables, so that mods can file their own text in them.

local host = require("dstsim/host")

local function section(path, content)
    return setmetatable(content or {}, {
        __index = function(self, key)
            if type(key) ~= "string" then
                return nil
            end
            local name = path .. "." .. key
            -- Every character's speech has the same sections.
            local shape = name:gsub("^STRINGS%.CHARACTERS%.[^.]+%.", "STRINGS.CHARACTERS.GENERIC.")
            if host.game_has("string sections", shape) then
                self[key] = getmetatable(self).section(name)
                return self[key]
            elseif host.game_has("listed sections", path) then
                return (host.missing(path, key))
            end
            local is_description = path:find("%.DESCRIBE$")
            if not is_description or host.game_has("prefabs", key:lower()) then
                host.unknown(name)
            end
        end,
        section = section,
    })
end

STRINGS = section("STRINGS")
for path in ("NAMES ACTIONS CHARACTERS CHARACTERS.GENERIC CHARACTERS.GENERIC.DESCRIBE"):gmatch("%S+") do
    local parent = STRINGS
    for key in path:gmatch("[^.]+") do
        parent[key] = rawget(parent, key) or section("STRINGS." .. path)
        parent = parent[key]
    end
end

local systems = require("strings_systems")
shallowcopy(systems.NAMES, STRINGS.NAMES)
shallowcopy(systems.DESCRIBE, STRINGS.CHARACTERS.GENERIC.DESCRIBE)
shallowcopy({
    WILSON = "Wilson", CAMPFIRE = "Campfire", FIREPIT = "Fire Pit", EVERGREEN = "Evergreen", LOG = "Log", TWIGS = "Twigs",
    CUTGRASS = "Cut Grass", FLINT = "Flint", ROCKS = "Rocks", ROPE = "Rope", GOLDNUGGET = "Gold Nugget", ASH = "Ashes",
    CHARCOAL = "Charcoal", BERRIES = "Berries", CARROT = "Carrot", MEAT = "Meat", COOKEDMEAT = "Cooked Meat",
    SPOILED_FOOD = "Rot", AXE = "Axe", SPEAR = "Spear", TORCH = "Torch", ARMORWOOD = "Log Suit", PICKAXE = "Pickaxe",
    HAMMER = "Hammer", SHOVEL = "Shovel", BACKPACK = "Backpack", BOARDS = "Boards", CUTSTONE = "Cut Stone",
}, STRINGS.NAMES)
STRINGS.CHARACTERS.GENERIC.DESCRIBE_GENERIC = "I can't say what that is."
