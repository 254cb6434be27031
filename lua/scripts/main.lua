-- Boots the built-in library. src/core has defined entities, tasks and TUNING, and calls these steps in order.

local MODULES = [[strict util constants tilegroups components/map vector3 mathutil simutil scheduler dumper strings stringutil
    prefabs entityreplica networkclientrpc stategraph bufferedaction actions recipe recipes standardcomponents
    mainfunctions networking consolecommands modindex mods]]

for name in MODULES:gmatch("%S+") do
    require(name)
end
global("TheWorld", "ThePlayer")

local library_prefabs = require("dstsim/library_prefabs")
local saves = require("dstsim/saves")

local main = {}

---@param mods { name: string, options: table }[]
function main.LoadMods(mods)
    for _, mod in ipairs(mods) do
        KnownModIndex:Add(mod.name, mod.options)
    end
    ModManager:LoadMods()
end

---@param kind "forest"|"cave"
---@param all_prefabs boolean load every prefab file now
function main.StartWorld(kind, all_prefabs)
    library_prefabs.LoadReplaced()
    if all_prefabs then
        library_prefabs.LoadAll()
    end
    ModManager:RegisterPrefabs()
    ModManager:RunHooks("GamePostInit")
    local world, save = SpawnPrefab(kind), saves.ReadWorld()
    require("dstsim/terrain").Load(save and save.map)
    if world.ismastersim then
        SpawnPrefab(kind .. "_network")
        saves.Populate(save)
        saves.PublishMap()
        world.net:PostInit()
    end
    world:PostInit()
    ModManager:RunHooks("SimPostInit")
end

return main
