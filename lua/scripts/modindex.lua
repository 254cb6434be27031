-- What is known of each mod before it runs: its modinfo.lua and its options.

KnownModIndex = { savedata = { known_mods = {} } }

local known = KnownModIndex.savedata.known_mods

local function read_modinfo(name)
    local info = { folder_name = name, locale = "en" }
    function info.ChooseTranslationTable(translations)
        return translations[info.locale] or translations[1]
    end
    local chunk = kleiloadlua(MODS_ROOT .. name .. "/modinfo.lua")
    if type(chunk) ~= "function" then
        error("Error loading modinfo.lua of " .. name .. "\n" .. tostring(chunk), 0)
    end
    setfenv(chunk, info)()
    return info
end

---@param name string the mod's folder
---@param options table<string, any> the values that differ from the defaults
function KnownModIndex:Add(name, options)
    local info = read_modinfo(name)
    for _, option in pairs(info.configuration_options or {}) do
        if type(option) == "table" and option.name ~= nil then
            option.saved = options[option.name]
        end
    end
    known[name] = { modinfo = info, enabled = true }
end

---@type fun(self: table, name: string): table?
function KnownModIndex:GetModInfo(name)
    return known[name] and known[name].modinfo
end

---@return string[]
function KnownModIndex:GetModNames()
    return table.getkeys(known)
end

---A dedicated server leaves out client-only mods, and a client those that it need not have.
---@type fun(self: table, name: string): boolean
function KnownModIndex:IsModEnabled(name)
    local info = self:GetModInfo(name)
    if not info then
        return false
    elseif info.client_only_mod then
        return not TheNet:IsDedicated()
    end
    return TheNet:GetIsMasterSimulation() or not not info.all_clients_require_mod
end
KnownModIndex.IsModEnabledAny = KnownModIndex.IsModEnabled

local function never()
    return false
end
KnownModIndex.IsModForceEnabled, KnownModIndex.IsModTempEnabled = never, never

---@return string[] names in the order of loading: by falling priority, then by falling title
function KnownModIndex:GetModsToLoad()
    local names = {}
    for name in pairs(known) do
        names[#names + 1] = self:IsModEnabled(name) and name or nil
    end
    local function priority(name)
        return tonumber(known[name].modinfo.priority) or 0
    end
    table.sort(names, function(a, b)
        if priority(a) ~= priority(b) then
            return priority(a) > priority(b)
        end
        return self:GetModFancyName(a) > self:GetModFancyName(b)
    end)
    return names
end

---@type fun(self: table, name: string): string
function KnownModIndex:GetModFancyName(name)
    return tostring((self:GetModInfo(name) or {}).name or name)
end

---@type fun(self: table, title: string): string?
function KnownModIndex:GetModActualName(title)
    for name, mod in pairs(known) do
        if mod.modinfo.name == title then
            return name
        end
    end
end

---@type fun(self: table, name: string): table[]?
function KnownModIndex:LoadModConfigurationOptions(name)
    return (self:GetModInfo(name) or {}).configuration_options
end

---@type fun(name: string): string
function ModInfoname(name)
    local title = KnownModIndex:GetModFancyName(name)
    return title == name and name or ("%s (%s)"):format(name, title)
end

---@type fun(name: string): boolean
function IsWorkshopMod(name)
    return name ~= nil and name:find("^workshop%-") ~= nil
end

---@type fun(option_name: string, name: string): any
function GetModConfigData(option_name, name)
    assert(name, "modname must be supplied manually if calling GetModConfigData from outside of modmain or modworldgenmain")
    for _, option in pairs(KnownModIndex:LoadModConfigurationOptions(name) or {}) do
        if option.name == option_name then
            if option.saved ~= nil then
                return option.saved
            end
            return option.default
        end
    end
    return nil
end
