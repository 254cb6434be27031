---@class Prefab
---@field name string
---@field fn fun(sim: userdata): table builds the entity
---@field assets Asset[]
---@field deps string[]
Prefab = Class(function(self, name, fn, assets, deps, force_path_search)
    self.name = name:match("[^/]*$")
    self.desc, self.fn = "", fn
    self.assets, self.deps = assets or {}, deps or {}
    self.force_path_search = force_path_search or false
end)

function Prefab:__tostring()
    return "Prefab " .. self.name .. " - " .. self.desc
end

---@class Asset
---@field type string
---@field file string
Asset = Class(function(self, kind, file, param)
    self.type, self.file, self.param = kind, file, param
end)

---A prefab that only describes a skin, and is never spawned.
---@type fun(name: string, info: table): Prefab
function CreatePrefabSkin(name, info)
    local skin = Prefab(name, nil, info.assets, info.prefabs)
    skin.is_skin = true
    return shallowcopy(info, skin)
end
