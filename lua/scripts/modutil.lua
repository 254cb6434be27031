-- The functions of a mod's environment: hooks, and adding actions, recipes and characters.

local function after_construction(class, hook)
    local construct = class._ctor
    class._ctor = function(...)
        construct(...)
        hook(...)
    end
end

local function add_hooks(env)
    env.postinitfns, env.postinitdata = {}, {}
    for _, kind in ipairs({ "GamePostInit", "SimPostInit", "PrefabPostInitAny", "RecipePostInitAny" }) do
        env.postinitfns[kind] = {}
        env["Add" .. kind] = function(hook)
            table.insert(env.postinitfns[kind], hook)
        end
    end
    for store, kinds in pairs({
        postinitfns = { "PrefabPostInit", "ComponentPostInit", "StategraphPostInit", "RecipePostInit" },
        postinitdata = { "StategraphState", "StategraphEvent", "StategraphActionHandler" },
    }) do
        for _, kind in ipairs(kinds) do
            env[store][kind] = {}
            env["Add" .. kind] = function(id, entry)
                local by_id = env[store][kind]
                by_id[id] = by_id[id] or {}
                table.insert(by_id[id], entry)
            end
        end
    end

    env.AddTile = require("tilegroups").add_tile

    function env.AddPlayerPostInit(hook)
        env.AddPrefabPostInitAny(function(inst)
            if inst:HasTag("player") then
                hook(inst)
            end
        end)
    end

    function env.AddBrainPostInit(name, hook)
        local brain = require("brains/" .. name)
        brain.modpostinitfns = JoinArrays(brain.modpostinitfns or {}, { hook })
    end

    function env.AddClassPostConstruct(module, hook)
        local class = require(module)
        assert(type(class) == "table", "Class file path '" .. module .. "' doesn't seem to return a valid class.")
        after_construction(class, hook)
    end

    function env.AddGlobalClassPostConstruct(module, name, hook)
        local returned = require(module)
        local class = rawget(_G, name) or returned
        assert(type(class) == "table", "Class '" .. name .. "' wasn't loaded to global from '" .. module .. "'.")
        after_construction(class, hook)
    end
end

local function add_actions(env)
    ---Takes an `Action` with an `id`, or the three parts of one.
    function env.AddAction(id, text, fn)
        local action = id
        if not Action.is_instance(action) then
            assert(type(id) == "string" and type(text) == "string", "AddAction needs an id and a text")
            assert(type(fn) == "function", "AddAction needs a function")
            action = Action()
            action.id, action.str, action.fn = id, text, fn
        end
        action.mod_name = env.modname
        ACTIONS[action.id], STRINGS.ACTIONS[action.id] = action, action.str
        return action
    end

    function env.AddComponentAction(kind, component, collect)
        AddComponentAction(kind, component, collect, env.modname)
    end
end

local function add_recipes(env)
    function env.AddRecipe2(name, ingredients, tech, config, filters)
        local recipe = Recipe2(name, ingredients, tech, config)
        for _, filter in ipairs(filters or {}) do
            env.AddRecipeToFilter(name, filter)
        end
        return recipe
    end

    function env.AddCharacterRecipe(name, ingredients, tech, config, filters)
        return env.AddRecipe2(name, ingredients, tech, config, JoinArrays({ "CHARACTER" }, filters or {}))
    end

    function env.AddRecipeToFilter(name, filter)
        if CRAFTING_FILTERS[filter] then
            table.insert(CRAFTING_FILTERS[filter].recipes, name)
        end
    end

    function env.RemoveRecipeFromFilter(name, filter)
        RemoveByValue(CRAFTING_FILTERS[filter] and CRAFTING_FILTERS[filter].recipes, name)
    end

    function env.AddRecipeFilter(filter)
        filter.recipes = {}
        CRAFTING_FILTERS[filter.name] = filter
    end

    function env.AddRecipe(...)
        return Recipe(...)
    end
    env.Recipe = env.AddRecipe

    function env.AddDeconstructRecipe(name, ingredients)
        return DeconstructRecipe(name, ingredients)
    end
end

local function add_content(env)
    function env.GetModConfigData(option)
        return GetModConfigData(option, env.modname)
    end

    function env.AddModCharacter(name, gender, modes)
        gender = (gender or "NEUTRAL"):upper()
        CHARACTER_GENDERS[gender] = JoinArrays(CHARACTER_GENDERS[gender] or {}, { name })
        MODCHARACTERMODES[name] = modes
        table.insert(MODCHARACTERLIST, name)
    end

    -- Only menus, the map and the crock pot read these, and the library has none of them.
    for name, store in pairs({
        AddIngredientValues = "IngredientValues",
        AddCookerRecipe = "CookerRecipes",
        AddMinimapAtlas = "MinimapAtlases",
        AddLoadingTip = "LoadingTips",
        RegisterScrapbookIconAtlas = "ScrapbookIcons",
        RegisterSkilltreeIconsAtlas = "SkilltreeIcons",
        RegisterSkilltreeBGForCharacter = "SkilltreeBackgrounds",
    }) do
        env.postinitdata[store] = {}
        env[name] = function(...)
            table.insert(env.postinitdata[store], { ... })
        end
    end

    function env.RemapSoundEvent(name, replacement)
        TheSim:RemapSoundEvent(name, replacement)
    end

    function env.moderror(message)
        print("MOD ERROR: " .. ModInfoname(env.modname) .. ": " .. tostring(message))
    end

    function env.modassert(value, message)
        return value or env.moderror(message or "assertion failed!")
    end
end

local modutil = {}

---@param env table a mod's environment, which has its `modname`
function modutil.InsertPostInitFunctions(env)
    for _, add in ipairs({ add_hooks, add_actions, add_recipes, add_content }) do
        add(env)
    end
end

return modutil
