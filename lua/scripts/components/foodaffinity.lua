---A character's favourite foods, which fill it up more.
---@class FoodAffinity
local FoodAffinity = Class(function(self, inst)
    self.inst, self.prefab_affinities, self.foodtype_affinities, self.tag_affinities = inst, {}, {}, {}
end)

for method, field in pairs({ Prefab = "prefab_affinities", Foodtype = "foodtype_affinities", Tag = "tag_affinities" }) do
    FoodAffinity["Add" .. method .. "Affinity"] = function(self, key, multiplier)
        self[field][key] = multiplier
    end
    FoodAffinity["Remove" .. method .. "Affinity"] = function(self, key)
        self[field][key] = nil
    end
end

---@param food table
---@return number? multiplier the largest that applies
function FoodAffinity:GetAffinity(food)
    local best = math.max(self.prefab_affinities[food.prefab] or 0, self.foodtype_affinities[food.components.edible.foodtype] or 0)
    for tag, multiplier in pairs(self.tag_affinities) do
        best = food:HasTag(tag) and math.max(best, multiplier) or best
    end
    return best > 0 and best or nil
end

return FoodAffinity
