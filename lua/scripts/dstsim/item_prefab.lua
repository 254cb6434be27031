---Declares an item that can be carried and inspected.
---@param name string
---@param traits { stack: number?, fuel: number?, tags: string[]? }
---@param finish? fun(inst: table) adds the rest, on the server
---@return Prefab
return function(name, traits, finish)
    return Prefab(name, function()
        local inst = CreateEntity()
        inst.entity:AddTransform()
        inst.entity:AddAnimState()
        inst.entity:AddNetwork()
        MakeInventoryPhysics(inst)
        inst.AnimState:SetBank(name)
        inst.AnimState:SetBuild(name)
        inst.AnimState:PlayAnimation("idle")
        for _, tag in ipairs(traits.tags or {}) do
            inst:AddTag(tag)
        end
        inst.entity:SetPristine()
        if not TheWorld.ismastersim then
            return inst
        end
        inst:AddComponent("inspectable")
        inst:AddComponent("inventoryitem")
        if traits.stack then
            inst:AddComponent("stackable").maxsize = traits.stack
        end
        if traits.fuel then
            inst:AddComponent("fuel").fuelvalue = traits.fuel
            MakeSmallBurnable(inst, TUNING.SMALL_BURNTIME)
            MakeSmallPropagator(inst)
        end
        MakeHauntableLaunch(inst)
        if finish then
            finish(inst)
        end
        return inst
    end)
end
