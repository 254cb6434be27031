local networked_prefab = require("systems/networked_prefab")

local SECTIONS = 4

local function show_fuel(inst)
    local fueled = inst.components.fueled
    inst.components.burnable:SetFXLevel(fueled:GetCurrentSection(), fueled:GetSectionPercent())
end

local function on_section_change(section, _, inst)
    inst.components.burnable[section == 0 and "Extinguish" or "Ignite"](inst.components.burnable)
    show_fuel(inst)
end

local function fireplace(name, tuning_prefix, finish)
    return networked_prefab(name, function()
        local inst = CreateEntity()
        inst.entity:AddTransform()
        inst.entity:AddAnimState()
        inst.entity:AddSoundEmitter()
        inst.entity:AddNetwork()
        MakeObstaclePhysics(inst, 0.3)
        inst.AnimState:SetBank(name)
        inst.AnimState:SetBuild(name)
        inst.AnimState:PlayAnimation("idle", false)
        inst:AddTag("campfire")
        return inst
    end, function(inst)
        inst:AddComponent("inspectable")
        inst:AddComponent("cooker")
        local burnable, fueled = inst:AddComponent("burnable"), inst:AddComponent("fueled")
        burnable:AddBurnFX("campfirefire", Vector3())
        burnable:SetOnExtinguishFn(function()
            fueled:MakeEmpty()
        end)
        fueled.maxfuel, fueled.accepting = TUNING[tuning_prefix .. "_FUEL_MAX"], true
        fueled:SetSections(SECTIONS)
        fueled:SetSectionCallback(on_section_change)
        fueled:SetUpdateFn(show_fuel)
        fueled:InitializeFuelLevel(TUNING[tuning_prefix .. "_FUEL_START"])
        finish(inst)
    end)
end

local function campfire(inst)
    inst.components.fueled:SetDepletedFn(function()
        inst.components.fueled.accepting, inst.persists = false, false
        inst:DoTaskInTime(1, ReplacePrefab, "ash")
    end)
end

local function firepit(inst)
    inst:AddTag("structure")
    inst.components.fueled.bonusmult = TUNING.FIREPIT_BONUS_MULT
end

return fireplace("campfire", "CAMPFIRE", campfire), fireplace("firepit", "FIREPIT", firepit)
