local component = require("dstsim/component")

---Crafts from `AllRecipes`. The library has no science machines, so what needs one must be unlocked.
---@class Builder
local Builder = Class(function(self, inst)
    self.inst, self.recipes, self.ingredientmod, self.freebuildmode = inst, {}, 1, false
    self.science_bonus, self.magic_bonus, self.ancient_bonus = 0, 0, 0
end)

local function recipe_for(recipe)
    return type(recipe) == "string" and GetValidRecipe(recipe) or type(recipe) == "table" and recipe or nil
end

local function amount_of(self, ingredient)
    return ingredient.amount > 0 and math.max(1, RoundBiasedUp(ingredient.amount * self.ingredientmod)) or 0
end

---@param name string
function Builder:AddRecipe(name)
    self.recipes = ArrayUnion(self.recipes, { name })
end

---@param name string
function Builder:UnlockRecipe(name)
    self:AddRecipe(name)
    self.inst:PushEvent("unlockrecipe", { recipe = name })
end

---Switches free crafting on or off.
function Builder:GiveAllRecipes()
    self.freebuildmode = not self.freebuildmode
    self.inst:PushEvent("unlockrecipe")
end

---@type fun(self: Builder, name: string): boolean
function Builder:CanLearn(name)
    local recipe = recipe_for(name)
    return recipe ~= nil and (not recipe.builder_tag or self.inst:HasTag(recipe.builder_tag))
end

---@type fun(self: Builder, recipe: Recipe|string): boolean
function Builder:KnowsRecipe(recipe)
    recipe = recipe_for(recipe)
    if not recipe or self.freebuildmode or not self:CanLearn(recipe) then
        return recipe ~= nil and self.freebuildmode
    end
    for tree, level in pairs(recipe.level) do
        if level > (self[tree:lower() .. "_bonus"] or 0) then
            return table.contains(self.recipes, recipe.name)
        end
    end
    return true
end

---@type fun(self: Builder, recipe: Recipe|string): boolean
function Builder:HasIngredients(recipe)
    recipe = recipe_for(recipe)
    for _, ingredient in ipairs(recipe and not self.freebuildmode and recipe.ingredients or {}) do
        if not self.inst.components.inventory:Has(ingredient.type, amount_of(self, ingredient)) then
            return false
        end
    end
    return recipe ~= nil
end
Builder.CanBuild = Builder.HasIngredients

local PAID_WITH = { [CHARACTER_INGREDIENT.HEALTH] = "health", [CHARACTER_INGREDIENT.SANITY] = "sanity" }

local function pay(self, recipe)
    for _, ingredient in ipairs(recipe.ingredients) do
        self.inst.components.inventory:ConsumeByName(ingredient.type, amount_of(self, ingredient))
    end
    for _, ingredient in ipairs(recipe.character_ingredients) do
        component.ask(self.inst, PAID_WITH[ingredient.type] or "", "DoDelta", -ingredient.amount)
    end
    self.inst:PushEvent("consumeingredients", { recipe = recipe })
end

local function deliver(self, recipe, product, point, rotation)
    local inst, is_item = self.inst, product.components.inventoryitem ~= nil
    product.Transform:SetPosition(point:Get())
    product.Transform:SetRotation(rotation or 0)
    inst:PushEvent(is_item and "builditem" or "buildstructure", { item = product, recipe = recipe })
    component.callback(self, "onBuild", product)
    product:OnBuilt(inst)
    if is_item then
        require("dstsim/take_item")(inst, product)
    else
        product:PushEvent("onbuilt", { builder = inst, pos = point })
    end
end

---@type fun(self: Builder, name: string, point?: Vector3, rotation?: number): boolean, string?
function Builder:DoBuild(name, point, rotation)
    local recipe = recipe_for(name)
    point = point or self.inst:GetPosition()
    if not self:HasIngredients(recipe) then
        return false
    elseif recipe.canbuild then
        local allowed, reason = recipe.canbuild(recipe, self.inst, point, rotation)
        if not allowed then
            return false, reason
        end
    end
    if not self.freebuildmode then
        pay(self, recipe)
    end
    for _ = 1, recipe.numtogive do
        local product = SpawnPrefab(recipe.product)
        if not product then
            return false
        end
        deliver(self, recipe, product, point, rotation)
    end
    return true
end

function Builder:OnSave()
    return { recipes = self.recipes }
end

function Builder:OnLoad(data)
    self.recipes = data.recipes or {}
end

return Builder
