-- A tree to chop. It does not grow, and leaves no stump.

local function fell(inst)
    inst.components.lootdropper:DropLoot()
    inst:Remove()
end

return require("systems/networked_prefab")("evergreen", function()
    local inst = CreateEntity()
    inst.entity:AddTransform()
    inst.entity:AddAnimState()
    inst.entity:AddNetwork()
    MakeObstaclePhysics(inst, 0.25)
    inst:AddTag("tree")
    inst:AddTag("plant")
    return inst
end, function(inst)
    inst:AddComponent("inspectable")
    inst:AddComponent("lootdropper"):SetLoot({ "log", "log" })
    local workable = inst:AddComponent("workable")
    workable:SetWorkLeft(TUNING.EVERGREEN_CHOPS_NORMAL)
    workable:SetOnFinishCallback(fell)
    MakeLargeBurnable(inst):SetOnBurntFn(function()
        ReplacePrefab(inst, "charcoal")
    end)
    MakeMediumPropagator(inst)
end)
