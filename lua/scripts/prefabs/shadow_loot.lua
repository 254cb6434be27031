-- Small stand-ins for what the documented creatures drop: each can be carried, and some burnt, wielded or worn.

local item = require("dstsim/item_prefab")

local SMALL, MEDIUM = TUNING.STACK_SIZE_SMALLITEM, TUNING.STACK_SIZE_MEDITEM

local function Wearable(inst, slot, dapperness)
    local equippable = inst:AddComponent("equippable")
    equippable.equipslot, equippable.dapperness = slot, dapperness
end

local function Weapon(figures, dapperness)
    return function(inst)
        Wearable(inst, EQUIPSLOTS.HANDS, dapperness)
        inst:AddComponent("weapon"):SetDamage(TUNING[figures .. "_DAMAGE"])
        local uses = inst:AddComponent("finiteuses")
        uses:SetOnFinished(inst.Remove)
        uses:SetMaxUses(TUNING[figures .. "_USES"])
        uses:SetPercent(1)
    end
end

local function NightArmor(inst)
    Wearable(inst, EQUIPSLOTS.BODY, TUNING.CRAZINESS_SMALL)
    inst:AddComponent("armor"):InitCondition(TUNING.ARMOR_SANITY, TUNING.ARMOR_SANITY_ABSORPTION)
end

local function NightmareFuel(portions)
    return function(inst)
        local fuel = inst:AddComponent("fuel")
        fuel.fueltype, fuel.fuelvalue = FUELTYPE.NIGHTMARE, portions * TUNING.LARGE_FUEL
    end
end

return item("armor_sanity", { tags = { "sanity", "shadow_item" } }, NightArmor),
    item("horrorfuel", { stack = SMALL, tags = { "purehorror" } }, NightmareFuel(2)),
    item("nightmarefuel", { stack = SMALL }, NightmareFuel(1)),
    item("nightsword", { tags = { "shadow", "shadow_item", "sharp" } }, Weapon("NIGHTSWORD", TUNING.CRAZINESS_MED)),
    item("shadowheart", { tags = { "shadowheart" } }),
    item("tentaclespike", { tags = { "sharp" } }, Weapon("SPIKE", 0)),
    item("tentaclespots", { stack = SMALL, fuel = TUNING.SMALL_FUEL }),
    item("voidcloth", { stack = MEDIUM }),
    item("winter_ornament_shadowthralls", { stack = SMALL, tags = { "winter_ornament" } })
