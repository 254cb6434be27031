local component = require("dstsim/component")

LootTables = {}

---@param name string
---@param entries { [1]: string, [2]: number }[] prefabs with their chances
function SetSharedLootTable(name, entries)
    LootTables[name] = entries
end

---@class LootDropper
local LootDropper = Class(function(self, inst)
    self.inst = inst
end)

component.setters(LootDropper, { SetChanceLootTable = "chanceloottable", SetLootSetupFn = "lootsetupfn" })

---Also forgets the loot added by chance or by weight.
---@param prefabs string[]?
function LootDropper:SetLoot(prefabs)
    self.loot, self.chanceloot = prefabs, nil
    self:ClearRandomLoot()
end

function LootDropper:ClearRandomLoot()
    self.randomloot, self.numrandomloot, self.totalrandomweight = nil, nil, nil
end

local function append(self, field, entry)
    self[field] = self[field] or {}
    table.insert(self[field], entry)
end

---@type fun(self: LootDropper, prefab: string, chance: number)
function LootDropper:AddChanceLoot(prefab, chance)
    append(self, "chanceloot", { prefab = prefab, chance = chance })
end

---`numrandomloot` of these are drawn, by weight.
---@type fun(self: LootDropper, prefab: string, weight: number)
function LootDropper:AddRandomLoot(prefab, weight)
    append(self, "randomloot", { prefab = prefab, weight = weight })
    self.totalrandomweight = (self.totalrandomweight or 0) + weight
end

---@return string?
function LootDropper:PickRandomLoot()
    local weights = {}
    for position, entry in ipairs(self.randomloot or {}) do
        weights[position] = entry.weight
    end
    return weights[1] and self.randomloot[weighted_random_choice(weights)].prefab
end

---Half of what the recipe takes, rounded up.
---@param recipe Recipe
---@return string[]
function LootDropper:GetRecipeLoot(recipe)
    local loot = {}
    for _, ingredient in ipairs(recipe.ingredients) do
        for _ = 1, math.ceil(ingredient.amount / 2) do
            loot[#loot + 1] = ingredient.type
        end
    end
    return loot
end

---@return string[]
function LootDropper:GenerateLoot()
    if self.lootsetupfn then
        self.lootsetupfn(self)
    end
    local loot = {}
    local function roll(prefab, chance)
        loot[#loot + 1] = (chance >= 1 or math.random() <= chance) and prefab or nil
    end
    for _ = 1, self.numrandomloot or 0 do
        roll(self:PickRandomLoot(), self.chancerandomloot or 1)
    end
    for _, entry in ipairs(self.chanceloot or {}) do
        roll(entry.prefab, entry.chance)
    end
    for _, entry in ipairs(LootTables[self.chanceloottable] or {}) do
        roll(entry[1], entry[2])
    end
    local recipe = AllRecipes[self.inst.prefab]
    return ConcatArrays(loot, self.loot or {}, recipe and self:GetRecipeLoot(recipe) or {})
end

---@param item table
---@param point? Vector3
function LootDropper:FlingItem(item, point)
    point = point or self.inst:GetPosition()
    local heading = Vector3FromTheta(TWOPI * math.random())
    if item.Physics and not self.spawn_loot_inside_prefab then
        point = point + heading * (item:GetPhysicsRadius(1) + self.inst:GetPhysicsRadius(0))
    end
    item.Transform:SetPosition(point:Get())
    if item.Physics then
        local speed = GetRandomMinMax(self.min_speed or 0, self.max_speed or 2)
        item.Physics:SetVel(heading.x * speed, GetRandomWithVariance(self.y_speed or 8, self.y_speed_variance or 4), heading.z * speed)
    end
end

---@type fun(self: LootDropper, prefab?: string, point?: Vector3): table?
function LootDropper:SpawnLootPrefab(prefab, point)
    local item = prefab and SpawnPrefab(prefab)
    if item then
        self:FlingItem(item, point)
        item:PushEvent("on_loot_dropped", { dropper = self.inst })
        self.inst:PushEvent("loot_prefab_spawned", { loot = item })
    end
    return item
end

---@type fun(self: LootDropper, point?: Vector3, prefabs?: string[])
function LootDropper:DropLoot(point, prefabs)
    for _, prefab in ipairs(prefabs or self:GenerateLoot()) do
        self:SpawnLootPrefab(prefab, point)
    end
    TheWorld:PushEvent("entity_droploot", { inst = self.inst })
end

return LootDropper
