-- Spawning prefabs, and a few facts about the running game.

local host = require("dstsim/host")
local library_prefabs = require("dstsim/library_prefabs")

BRANCH, PLATFORM, CONFIGURATION = "release", "LINUX_STEAM", "PRODUCTION"
MODS_ROOT = "../mods/"
CHEATS_ENABLED = false

---Every prefab by name. The library's own are loaded when first asked for.
Prefabs = setmetatable({}, {
    __index = function(prefabs, name)
        library_prefabs.Load(name)
        if rawget(prefabs, name) == nil and host.game_has("prefabs", name) then
            host.unknown("prefabs/" .. name)
        end
        return rawget(prefabs, name)
    end,
})

---Mods hear what they would in the game. dstsim's own tools hear whether the prefab can be spawned here.
---@type fun(name: string): boolean
function PrefabExists(name)
    return Prefabs[name] ~= nil or host.game_has("prefabs", name) and not host.caller_is_ours()
end

local CHECKED_ASSETS = { ANIM = true, ATLAS = true, IMAGE = true, SOUND = true, SOUNDPACKAGE = true, SHADER = true }

---@type fun(prefab: Prefab)
function RegisterSinglePrefab(prefab)
    for _, asset in ipairs(prefab.assets) do
        if CHECKED_ASSETS[asset.type] then
            asset.file = resolvefilepath(asset.file, nil, prefab.search_asset_first_path)
        end
    end
    Prefabs[prefab.name] = prefab
end

---@type fun(...: Prefab)
function RegisterPrefabs(...)
    for _, prefab in ipairs({ ... }) do
        RegisterSinglePrefab(prefab)
    end
end

---Runs a file such as "prefabs/spear", and registers the prefabs that it returns.
---@type fun(path: string, async?: boolean, first_folder?: string): Prefab[]
function LoadPrefabFile(path, _, first_folder)
    local prefabs = library_prefabs.Read(path)
    for _, prefab in ipairs(prefabs) do
        prefab.search_asset_first_path = first_folder
        RegisterSinglePrefab(prefab)
    end
    return prefabs
end

local function run_hooks(inst, ...)
    for _, hook in ipairs(ModManager:GetPostInitFns(...)) do
        hook(inst)
    end
end

---What the engine calls to build a prefab.
---@param name string
---@return number guid -1 if there is no such prefab
function SpawnPrefabFromSim(name)
    name = name:match("[^/]*$"):lower()
    local prefab = Prefabs[name]
    if not prefab then
        if host.game_has("prefabs", name) then
            host.stop_at_gap("prefabs/" .. name)
        end
        print("Can't find prefab " .. name)
        return -1
    end
    local inst = prefab.fn(TheSim)
    if not inst then
        print("Failed to spawn", name)
        return -1
    end
    inst:SetPrefabName(inst.prefab or name)
    library_prefabs.Guard(inst, prefab)
    run_hooks(inst, "PrefabPostInit", name)
    if inst.prefab ~= name then
        run_hooks(inst, "PrefabPostInit", inst.prefab)
    end
    run_hooks(inst, "PrefabPostInitAny")
    if TheWorld then
        TheWorld:PushEvent("entity_spawned", inst)
    end
    return inst.GUID
end

---@type fun(name: string, skin?: string, skin_id?: number, creator?: string): table?
function SpawnPrefab(name, skin, skin_id, creator)
    return Ents[TheSim:SpawnPrefab(name, skin, skin_id, creator)]
end

---Removes the entity and puts another prefab in its place.
---@type fun(inst: table, name: string): table
function ReplacePrefab(inst, name)
    local replacement = SpawnPrefab(name)
    replacement.Transform:SetPosition(inst.Transform:GetWorldPosition())
    inst:Remove()
    return replacement
end

---@param record table what `GetSaveRecord` gave
---@param loaded? table<number, { entity: table, data: table }> collects the entities by their saved GUIDs
---@return table?
function SpawnSaveRecord(record, loaded)
    local inst = SpawnPrefab(record.prefab)
    if not inst then
        return nil
    end
    if inst.Transform then
        inst.Transform:SetPosition(record.x or 0, record.y or 0, record.z or 0)
    end
    if loaded then
        loaded[record.id or inst] = { entity = inst, data = record.data }
    end
    inst:SetPersistData(record.data, loaded)
    return inst:IsValid() and inst or nil
end

---@type fun(is_shutdown?: boolean, callback?: function)
function SaveGame(_, callback)
    require("dstsim/saves").SaveWorld(callback)
end

---@type fun(name: string, data: string, encode?: boolean, callback?: function)
function SavePersistentString(name, data, encode, callback)
    TheSim:SetPersistentString(name, data, encode, callback)
end

---Milliseconds.
---@type fun(): number
function GetTimeReal()
    return TheSim:GetRealTime()
end

---@type fun(): number
function GetTimeRealSeconds()
    return GetTimeReal() / 1000
end

---@type fun(): boolean
function IsConsole()
    return false
end

---@type fun(): boolean
function IsNotConsole()
    return true
end

---@type fun(): boolean
function InGamePlay()
    return TheWorld ~= nil
end

---@type fun(): boolean
function IsInFrontEnd()
    return false
end

---Spawns a prefab where an entity or a point is.
---@type fun(name: string, where: table): table?
function SpawnAt(name, where)
    local inst = SpawnPrefab(name)
    if inst and inst.Transform then
        inst.Transform:SetPosition((where.GetPosition and where:GetPosition() or where):Get())
    end
    return inst
end
