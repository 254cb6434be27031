-- Finding assets in the mods' folders, and running stored Lua.

local host = require("dstsim/host")

---The path under which an asset exists, looking in the loaded mods first; nil if there is none.
---@type fun(path: string, force?: boolean, first_folder?: string): string?
function softresolvefilepath(path, _, first_folder)
    path = path:gsub("^/", "")
    if first_folder and kleifileexists(first_folder .. path) then
        return first_folder .. path
    end
    for _, mod in ipairs_reverse(ModManager.mods) do
        if kleifileexists(mod.MODROOT .. path) then
            return mod.MODROOT .. path
        end
    end
    return (kleifileexists(path) or host.game_has("assets", path:lower()) or path:find("^anim/dynamic/")) and path or nil
end
resolvefilepath_soft = softresolvefilepath

---Like `softresolvefilepath`, but a missing asset is an error.
---@type fun(path: string, force?: boolean, first_folder?: string): string
function resolvefilepath(path, force, first_folder)
    return softresolvefilepath(path, force, first_folder)
        or host.report_missing_asset(path, first_folder) and path
        or error("Could not find an asset matching " .. path .. " in any of the search paths.", 2)
end

---Runs source or a function with `environment` as its globals; returns as `pcall` does.
---@type fun(code: string|function, environment: table): boolean, any
function RunInEnvironment(code, environment)
    local chunk, problem = code, nil
    if type(code) == "string" then
        chunk, problem = loadstring(code)
    end
    if not chunk then
        return nil, problem
    end
    return xpcall(setfenv(chunk, environment), debug.traceback)
end
RunInEnvironmentSafe = RunInEnvironment

---@type fun(source: string): boolean, any
function RunInSandbox(source)
    return RunInEnvironment(source, {})
end
RunInSandboxSafe = RunInSandbox
