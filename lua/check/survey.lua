-- Lists what the mods have added to the running world, and what they have patched without a hook.
local check = ...
local scene = check.load("scene")

local survey = {}

local function prefabs()
  local found = {}
  for _, mod in ipairs(ModManager.mods) do
    for name, prefab in pairs(mod.Prefabs or {}) do
      found[name] = { name = name, mod = mod.modname, fn = prefab.fn }
    end
  end
  for name, prefab in pairs(Prefabs) do
    local mod = type(prefab) == "table" and check.mod_of(rawget(prefab, "fn"))
    if mod and found[name] == nil then
      found[name] = { name = name, mod = mod, fn = prefab.fn }
    end
  end
  local list = {}
  for _, name in ipairs(scene.sorted_keys(found)) do
    if found[name].fn ~= nil and not Prefabs[name].is_skin then
      list[#list + 1] = found[name]
    end
  end
  return list
end

local function rpcs()
  local list = {}
  for namespace, names in pairs(rawget(_G, "MOD_RPC") or {}) do
    for name, rpc in pairs(names) do
      list[#list + 1] = { namespace = namespace, name = name, fn = MOD_RPC_HANDLERS[namespace][rpc.id] }
    end
  end
  return list
end

local function patched_modules()
  local list = {}
  for path, module in pairs(package.loaded) do
    for _, value in pairs(type(module) == "table" and path:find("/") and module or {}) do
      if check.mod_of(value) then
        list[#list + 1] = path
        break
      end
    end
  end
  return list
end

local function side()
  return { prefabs = prefabs(), rpcs = rpcs(), patched = patched_modules() }
end

---@return table
function survey.server()
  local found = side()
  found.characters = rawget(_G, "MODCHARACTERLIST") or {}
  found.game_characters = rawget(_G, "DST_CHARACTERLIST") or { "wilson" }
  return found
end

---@return table?
function survey.client()
  local client = scene.client()
  return client and client:run(side)
end

return survey
