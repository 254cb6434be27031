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

---`damage` and `uses` are keys of `TUNING`, read when the tool is spawned.
local function tool(action, damage, uses)
    return function(inst)
        make_weapon(inst, TUNING[damage], TUNING[uses])
        inst:AddComponent("tool"):SetAction(ACTIONS[action])
        inst.components.finiteuses:SetConsumption(ACTIONS[action], 1)
    end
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

local function backpack(inst)
    inst.components.inventoryitem.cangoincontainer = false
    inst:AddComponent("container"):WidgetSetup("backpack")
    local equippable = inst:AddComponent("equippable")
    equippable.equipslot = EQUIPSLOTS.BODY
    equippable:SetOnEquip(function(_, owner)
        inst.components.container:Open(owner)
    end)
    equippable:SetOnUnequip(function(_, owner)
        inst.components.container:Close(owner)
    end)
end

return item("axe", { tags = { "sharp" } }, tool("CHOP", "AXE_DAMAGE", "AXE_USES")),
    item("pickaxe", { tags = { "sharp" } }, tool("MINE", "PICK_DAMAGE", "PICKAXE_USES")),
    item("hammer", { tags = { "hammer" } }, tool("HAMMER", "HAMMER_DAMAGE", "HAMMER_USES")),
    item("shovel", {}, tool("DIG", "SHOVEL_DAMAGE", "SHOVEL_USES")),
    item("backpack", { tags = { "backpack" } }, backpack),
    item("spear", { tags = { "sharp", "pointy" } }, spear),
    item("torch", { tags = { "lighter" } }, torch),
    item("armorwood", { tags = { "wood" }, fuel = TUNING.LARGE_FUEL }, log_suit)
