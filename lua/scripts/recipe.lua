-- Crafting recipes.

local host = require("dstsim/host")

AllRecipes = {}

---@class Ingredient
Ingredient = Class(function(self, kind, amount, atlas, deconstruct, image)
    self.type, self.amount, self.deconstruct, self.image = kind, amount, deconstruct, image
    self.atlas = atlas and resolvefilepath(atlas)
end)

---@type fun(kind: string): boolean
function IsCharacterIngredient(kind)
    return table.contains(CHARACTER_INGREDIENT, kind)
end

local function construct(self, name, ingredients, tech, config)
    shallowcopy(config, self)
    self.name, self.product, self.numtogive = name, self.product or name, self.numtogive or 1
    self.level = MergeMaps(TECH.NONE, tech or {})
    self.atlas = self.atlas and resolvefilepath(self.atlas)
    self.image = self.image or self.product .. ".tex"
    self.ingredients, self.character_ingredients = {}, {}
    for _, ingredient in pairs(ingredients) do
        table.insert(IsCharacterIngredient(ingredient.type) and self.character_ingredients or self.ingredients, ingredient)
    end
    AllRecipes[name] = self
    local mods = rawget(_G, "ModManager")
    local hooks = mods and JoinArrays(mods:GetPostInitFns("RecipePostInit", name), mods:GetPostInitFns("RecipePostInitAny"))
    for _, hook in ipairs(hooks or {}) do
        hook(self)
    end
end

local POSITIONAL_OPTIONS = ("placer min_spacing nounlock numtogive builder_tag atlas image testfn product"):split(" ")

---The older form, whose options follow the tech level one by one.
---@class Recipe
Recipe = Class(function(self, name, ingredients, tab, tech, ...)
    local config = type((...)) == "table" and shallowcopy((...)) or {}
    for position, option in ipairs(POSITIONAL_OPTIONS) do
        local value = select(position, ...)
        if value ~= nil and type(value) ~= "table" then
            config[option] = value
        end
    end
    config.tab = tab
    construct(self, name, ingredients, tech, config)
end)

Recipe2 = Class(Recipe, construct)

---Only says what hammering or deconstructing the prefab gives back.
DeconstructRecipe = Class(Recipe, function(self, name, ingredients)
    construct(self, name, ingredients, TECH.NONE, { is_deconstruction_recipe = true, nounlock = true })
end)

---@type fun(name: string): Recipe?
function GetValidRecipe(name)
    if rawget(AllRecipes, name) == nil and host.game_has("_G.AllRecipes", name) then
        host.unknown("AllRecipes." .. name)
    end
    local recipe = AllRecipes[name]
    return recipe and not recipe.is_deconstruction_recipe and recipe or nil
end

CRAFTING_FILTERS = {}
for name in ([[CHARACTER MODS TOOLS LIGHT PROTOTYPERS REFINE WEAPONS ARMOUR CLOTHING RESTORATION MAGIC DECOR STRUCTURES
    CONTAINERS COOKING GARDENING FISHING SEAFARING RIDING WINTER SUMMER RAIN CRAFTING_STATION]]):gmatch("%S+") do
    CRAFTING_FILTERS[name] = { name = name, recipes = {} }
end

local item_atlases = {}

---@type fun(atlas: string, image: string)
function RegisterInventoryItemAtlas(atlas, image)
    item_atlases[image] = atlas
end

---@type fun(image: string, no_fallback?: boolean): string?
function GetInventoryItemAtlas(image, no_fallback)
    return item_atlases[image] or not no_fallback and "images/inventoryimages.xml" or nil
end
