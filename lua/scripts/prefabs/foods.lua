local item = require("dstsim/item_prefab")

local function food(name, kind, values)
    local is_meat = kind == FOODTYPE.MEAT
    local tags = JoinArrays({ is_meat and "meat" or nil }, values.tags or {})
    local traits = { stack = values.stack or TUNING.STACK_SIZE_SMALLITEM, tags = tags }
    return item(name, traits, function(inst)
        local edible = inst:AddComponent("edible")
        edible.foodtype, edible.secondaryfoodtype = kind, values.also
        edible.healthvalue = TUNING[values.health] or -(TUNING[values.harm] or 0)
        edible.hungervalue, edible.sanityvalue = TUNING[values.hunger] or 0, values.sanity or 0
        if values.keeps then
            local perishable = inst:AddComponent("perishable")
            perishable.onperishreplacement = "spoiled_food"
            perishable:SetPerishTime(TUNING[values.keeps])
            perishable:StartPerishing()
        end
        if values.cooked then
            inst:AddComponent("cookable").product = values.cooked
        end
        inst:AddComponent("tradable")
    end)
end

local RAW_MEAT = { health = "HEALING_TINY", hunger = "CALORIES_MED", sanity = -TUNING.SANITY_SMALL, keeps = "PERISH_FAST" }
local MONSTER_MEAT = {
    harm = "HEALING_MED",
    hunger = "CALORIES_MEDSMALL",
    sanity = -TUNING.SANITY_MED,
    keeps = "PERISH_FAST",
    stack = TUNING.STACK_SIZE_MEDITEM,
    also = FOODTYPE.MONSTER,
    tags = { "monstermeat" },
}
local BULKY = { stack = TUNING.STACK_SIZE_MEDITEM }

return food("berries", FOODTYPE.VEGGIE, { hunger = "CALORIES_TINY", keeps = "PERISH_FAST" }),
    food("carrot", FOODTYPE.VEGGIE, { health = "HEALING_TINY", hunger = "CALORIES_SMALL", keeps = "PERISH_MED" }),
    food("meat", FOODTYPE.MEAT, MergeMaps(RAW_MEAT, BULKY, { cooked = "cookedmeat" })),
    food("cookedmeat", FOODTYPE.MEAT, MergeMaps(BULKY, { health = "HEALING_SMALL", hunger = "CALORIES_MED", keeps = "PERISH_MED" })),
    food("petals", FOODTYPE.VEGGIE, { health = "HEALING_TINY", keeps = "PERISH_FAST" }),
    food("honey", FOODTYPE.GENERIC, { health = "HEALING_SMALL", hunger = "CALORIES_TINY", keeps = "PERISH_SUPERSLOW" }),
    food("monstermeat", FOODTYPE.MEAT, MONSTER_MEAT),
    food("spoiled_food", FOODTYPE.GENERIC, { health = "SPOILED_HEALTH", hunger = "SPOILED_HUNGER" })
