-- Lists what the mods have added to the running world, and what they have patched without a hook.
local check = ...
local scene = check.load("scene")

local survey = {}

-- A client runs this with its own globals, which only the functions defined inside it get.
local function side()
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
    local placers, list = {}, {}
    for _, recipe in pairs(AllRecipes) do
      placers[recipe.placer or ""] = true
    end
    for _, name in ipairs(scene.sorted_keys(found)) do
      if type(found[name].fn) == "function" and not (Prefabs[name] or {}).is_skin then
        found[name].for_clients = placers[name] or name:find("_placer$") ~= nil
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
    table.sort(list, function(a, b)
      return tostring(a.namespace) .. tostring(a.name) < tostring(b.namespace) .. tostring(b.name)
    end)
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

  return { prefabs = prefabs(), rpcs = rpcs(), patched = patched_modules() }
end

---@return table
function survey.server()
  local found = side()
  found.characters = rawget(_G, "MODCHARACTERLIST") or {}
  found.game_characters = rawget(_G, "DST_CHARACTERLIST") or { "wilson" }
  found.players = { scene.player().prefab }
  return found
end

---@return table?
function survey.client()
  local client = scene.client()
  return client and client:run(side)
end

return survey
