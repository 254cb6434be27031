-- Small stand-ins for what the documented creatures drop: each can be carried, and a few stacked, wielded or worn.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")

local function Stack(size)
    return function(inst)
        inst:AddComponent("stackable").maxsize = TUNING[size]
    end
end

local function Weapon(damage)
    return function(inst)
        inst:AddComponent("weapon"):SetDamage(TUNING[damage])
        inst:AddComponent("equippable")
    end
end

local function NightArmor(inst)
    inst:AddComponent("armor"):InitCondition(TUNING.ARMOR_SANITY, TUNING.ARMOR_SANITY_ABSORPTION)
    inst:AddComponent("equippable").equipslot = EQUIPSLOTS.BODY
end

local ITEMS = {
    { "armor_sanity", NightArmor },
    { "horrorfuel", Stack("STACK_SIZE_SMALLITEM") },
    { "monstermeat", Stack("STACK_SIZE_MEDITEM") },
    { "nightmarefuel", Stack("STACK_SIZE_SMALLITEM") },
    { "nightsword", Weapon("NIGHTSWORD_DAMAGE") },
    { "shadowheart" },
    { "tentaclespike", Weapon("SPIKE_DAMAGE") },
    { "tentaclespots", Stack("STACK_SIZE_MEDITEM") },
    { "voidcloth", Stack("STACK_SIZE_SMALLITEM") },
    { "winter_ornament_shadowthralls", Stack("STACK_SIZE_SMALLITEM") },
}

local prefabs = {}
for index, item in ipairs(ITEMS) do
    local name, add_use = unpack(item)
    prefabs[index] = NetworkedPrefab(name, function()
        local inst = Body.Networked({}, name, name, "idle", {})
        MakeInventoryPhysics(inst)
        return inst
    end, function(inst)
        inst:AddComponent("inspectable")
        inst:AddComponent("inventoryitem")
        if add_use ~= nil then
            add_use(inst)
        end
    end)
end

return unpack(prefabs)
