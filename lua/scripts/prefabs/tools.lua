local item = require("dstsim/item_prefab")

local function make_weapon(inst, damage, uses)
    inst:AddComponent("equippable")
    inst:AddComponent("weapon"):SetDamage(damage)
    if uses then
        local wear = inst:AddComponent("finiteuses")
        wear:SetMaxUses(uses)
        wear:SetUses(uses)
        wear:SetOnFinished(inst.Remove)
    end
end

local function axe(inst)
    make_weapon(inst, TUNING.AXE_DAMAGE, TUNING.AXE_USES)
    inst:AddComponent("tool"):SetAction(ACTIONS.CHOP)
    inst.components.finiteuses:SetConsumption(ACTIONS.CHOP, 1)
end

local function spear(inst)
    make_weapon(inst, TUNING.SPEAR_DAMAGE, TUNING.SPEAR_USES)
end

local function torch(inst)
    make_weapon(inst, TUNING.TORCH_DAMAGE)
    local fueled, burnable = inst:AddComponent("fueled"), inst:AddComponent("burnable")
    burnable.canlight = false
    fueled:InitializeFuelLevel(TUNING.TORCH_FUEL)
    fueled:SetDepletedFn(inst.Remove)
    inst.components.equippable:SetOnEquip(function(_, owner)
        burnable:Ignite()
        inst.fires = { owner:SpawnChild("torchfire") }
    end)
    inst.components.equippable:SetOnUnequip(function()
        burnable:Extinguish()
        table.remove(inst.fires):Remove()
    end)
end

local function log_suit(inst)
    inst:AddComponent("equippable").equipslot = EQUIPSLOTS.BODY
    inst:AddComponent("armor"):InitCondition(TUNING.ARMORWOOD, TUNING.ARMORWOOD_ABSORPTION)
end

return item("axe", { tags = { "sharp" } }, axe),
    item("spear", { tags = { "sharp", "pointy" } }, spear),
    item("torch", { tags = { "lighter" } }, torch),
    item("armorwood", { tags = { "wood" }, fuel = TUNING.LARGE_FUEL }, log_suit)
