-- What the built-in library has, and so what is worth comparing with the game: its global tables and its prefabs.
local modules, lazy_modules = ...

for _, path in ipairs(lazy_modules) do
    require(path)
end

local states = {}
for _, path in ipairs(modules) do
    local graph = path:find("^stategraphs/SG") and require(path)
    if StateGraph.is_instance(graph) then
        states[graph.name] = table.invert(table.getkeys(graph.states))
    end
    if path:find("^components/") then
        require(path)
    end
end

local REGISTRIES = table.invert({ "_G", "package", "sim", "Ents", "Prefabs", "STRINGS", "TheWorld", "AllPlayers" })
local NESTED = table.invert({ "TUNING", "ACTIONS", "TECH", "AllRecipes", "CRAFTING_FILTERS", "RECIPETABS", "FOODGROUP" })

local tables = { "TheWorld.state", "TheWorld.topology" }
for name, value in sorted_pairs(_G) do
    if (type(value) == "table" or type(value) == "userdata") and not REGISTRIES[name] then
        tables[#tables + 1] = name
        for key, member in pairs(NESTED[name] and value or {}) do
            tables[#tables + 1] = type(member) == "table" and name .. "." .. key or nil
        end
    end
end

local prefabs = {}
for name in sorted_pairs(Prefabs) do
    local is_unique = name:find("^forest") or name:find("^cave") or name:find("^MOD_") or name == "wilson" or name == "player_classified"
    prefabs[#prefabs + 1] = not is_unique and name or nil
end

return DataDumper({ tables = tables, prefabs = prefabs, modules = modules, states = states })
