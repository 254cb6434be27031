-- Loads the mods, each into an environment of its own, and hands out the hooks that they registered.

local host = require("dstsim/host")
local modutil = require("modutil")

ModManager = { mods = {}, modnames = {}, enabledmods = {} }

local SHARED_GLOBALS = [[pairs ipairs print math table type string tostring require Class TUNING Prefab Asset Ingredient
    Point TheSim WORLD_TILES
    MOD_RPC CLIENT_MOD_RPC SHARD_MOD_RPC AddModRPCHandler AddClientModRPCHandler AddShardModRPCHandler GetModRPC
    GetClientModRPC GetShardModRPC GetModRPCHandler GetClientModRPCHandler GetShardModRPCHandler SendModRPCToServer
    SendModRPCToClient SendModRPCToShard AddReplicableComponent RegisterInventoryItemAtlas]]

---@return boolean found
local function run_file(env, file)
    local chunk = kleiloadlua(env.MODROOT .. file)
    if type(chunk) == "string" then
        error("Error loading " .. file .. " of " .. ModInfoname(env.modname) .. "\n" .. chunk, 0)
    elseif chunk then
        setfenv(chunk, env)()
    end
    return chunk ~= nil
end

local function create_environment(name)
    local env = { GLOBAL = _G, modname = name, MODROOT = MODS_ROOT .. name .. "/", modinfo = KnownModIndex:GetModInfo(name) }
    env.env, env.CHARACTERLIST = env, GetActiveCharacterList()
    for global_name in SHARED_GLOBALS:gmatch("%S+") do
        env[global_name] = _G[global_name]
    end
    function env.modimport(file)
        if not run_file(env, file:find("%.lua$") and file or file .. ".lua") then
            error("Error in modimport: " .. file .. " not found!", 2)
        end
    end
    modutil.InsertPostInitFunctions(env)
    -- Mods often give their environment a metatable of their own, so functions cannot be left to the guard.
    for _, lacking in ipairs(host.mod_functions()) do
        env[lacking] = env[lacking] or host.stand_in(lacking)
    end
    host.guard(env, "modenv")
    return env
end

function ModManager:LoadMods()
    for position, name in ipairs(KnownModIndex:GetModsToLoad()) do
        self.mods[position], self.modnames[position] = create_environment(name), name
    end
    for _, env in ipairs(self.mods) do
        table.insert(self.enabledmods, env.modname)
        package.path = env.MODROOT .. "scripts/?.lua;" .. package.path
        self.currentlyloadingmod = env.modname
        run_file(env, "modworldgenmain.lua")
        run_file(env, "modmain.lua")
    end
    self.currentlyloadingmod = nil
end

---Loads each mod's `PrefabFiles`, and checks its `Assets`.
function ModManager:RegisterPrefabs()
    for _, env in ipairs(self.mods) do
        env.LoadPrefabFile, env.RegisterPrefabs, env.Prefabs = LoadPrefabFile, RegisterPrefabs, {}
        for _, file in ipairs(rawget(env, "PrefabFiles") or {}) do
            for _, prefab in ipairs(LoadPrefabFile("prefabs/" .. file, nil, env.MODROOT)) do
                env.Prefabs[prefab.name] = prefab
            end
        end
        local bundle = Prefab("MOD_" .. env.modname, nil, rawget(env, "Assets"), table.getkeys(env.Prefabs), true)
        bundle.search_asset_first_path = env.MODROOT
        RegisterSinglePrefab(bundle)
    end
end

---@type fun(self: table, name: string): table?
function ModManager:GetMod(name)
    return self.mods[table.reverselookup(self.modnames, name)]
end

---@return string[]
function ModManager:GetEnabledModNames()
    return self.enabledmods
end

local function registered(env, store, kind, id)
    local entries = env[store][kind]
    return id == nil and entries or entries and entries[id]
end

---Every mod's hooks of one kind. An error in one is reported and does not reach the caller.
---@param kind string such as "PrefabPostInit"
---@param id? string what is hooked, such as a prefab's name
---@return function[]
function ModManager:GetPostInitFns(kind, id)
    local hooks = {}
    for _, env in ipairs(self.mods) do
        for _, hook in ipairs(registered(env, "postinitfns", kind, id) or {}) do
            hooks[#hooks + 1] = function(...)
                return host.protect(hook, ...)
            end
        end
    end
    return hooks
end

---@param kind string such as "StategraphState"
---@param id? string
---@return table[] lists one for each mod that registered something
function ModManager:GetPostInitData(kind, id)
    local lists = {}
    for _, env in ipairs(self.mods) do
        lists[#lists + 1] = registered(env, "postinitdata", kind, id)
    end
    return lists
end

---@param kind string
function ModManager:RunHooks(kind)
    for _, hook in ipairs(self:GetPostInitFns(kind)) do
        hook()
    end
end

---@return string[]
function GetActiveCharacterList()
    return JoinArrays(DST_CHARACTERLIST, MODCHARACTERLIST)
end
