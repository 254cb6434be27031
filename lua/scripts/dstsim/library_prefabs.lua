-- Finds the file of each of the library's prefabs, so that none is loaded before it is needed.

local host = require("dstsim/host")

local files = MergeMaps(require("dstsim/prefab_files"), require("prefablist_systems"))
local loaded, own = {}, {}

local library_prefabs = {}

---Runs a prefab file, from a mod if one has it.
---@param path string such as "prefabs/spear"
---@param search_path? string in place of `package.path`
---@return Prefab[]
function library_prefabs.Read(path, search_path)
    for pattern in (search_path or package.path):gmatch("[^;]+") do
        local chunk = kleiloadlua((pattern:gsub("\\", "/"):gsub("%?", (path:gsub("%%", "%%%%")))))
        if type(chunk) == "string" then
            error("Error loading file " .. path .. "\n" .. chunk, 0)
        elseif chunk then
            local prefabs = {}
            for _, value in ipairs({ chunk() }) do
                prefabs[#prefabs + 1] = Prefab.is_instance(value) and value or nil
            end
            return prefabs
        end
    end
    if host.game_has("scripts", path) then
        host.stop_at_gap("scripts/" .. path .. ".lua")
    end
    error("Error loading file " .. path .. "\nno such file: scripts/" .. path .. ".lua", 0)
end

---@param name string
function library_prefabs.Load(name)
    local file = files[name]
    if not file or loaded[file] then
        return
    end
    loaded[file] = true
    -- A mod can replace only a file that the game has too.
    local path = "prefabs/" .. file
    for _, prefab in ipairs(library_prefabs.Read(path, not host.game_has("scripts", path) and "scripts/?.lua" or nil)) do
        -- A mod's prefab of the same name, registered earlier, wins.
        if rawget(Prefabs, prefab.name) == nil then
            Prefabs[prefab.name] = prefab
            own[prefab] = prefab.fn and debug.getinfo(prefab.fn, "S").source:find("^scripts/") ~= nil
        end
    end
end

---Loads the mods' replacements for the game's prefab files that the library lacks.
function library_prefabs.LoadReplaced()
    for _, path in ipairs(host.replaced_scripts()) do
        if path:find("^prefabs/") and not kleifileexists("scripts/" .. path .. ".lua") then
            LoadPrefabFile(path)
        end
    end
end

function library_prefabs.LoadAll()
    for name in sorted_pairs(files) do
        library_prefabs.Load(name)
    end
end

---Makes it a gap to read a field or component that the game's prefab has and ours lacks.
---@param inst table
---@param prefab Prefab
function library_prefabs.Guard(inst, prefab)
    if own[prefab] and not inst.isplayer then
        library_prefabs.GuardAs(inst, prefab.name)
    end
end

---@param inst table
---@param name string the game's prefab that `inst` stands for
function library_prefabs.GuardAs(inst, name)
    -- Only the player and the world are listed for each role.
    local is_unique = inst.isplayer or inst == TheWorld or inst == TheWorld.net or name == "player_classified"
    local role = is_unique and host.role or "dedicated"
    local scope = "prefab:" .. role .. ":" .. name
    host.guard_instance(inst, scope)
    host.guard(inst.components, scope .. ".components")
    host.guard(rawget(inst, "event_listeners") or {}, scope .. ".event_listeners")
    host.guard_instance(inst.replica, scope .. ".replica")
end

return library_prefabs
