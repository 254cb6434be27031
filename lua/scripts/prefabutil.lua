---The prefab that previews a structure under the cursor, on clients.
---@return Prefab
function MakePlacer(name, bank, build, animation, on_ground, _, _, scale, _, _, postinit)
    return Prefab(name, function()
        local inst = CreateEntity()
        inst.entity:AddTransform()
        inst.entity:AddAnimState()
        inst.entity:SetCanSleep(false)
        inst.persists = false
        for _, tag in ipairs({ "CLASSIFIED", "NOCLICK", "placer" }) do
            inst:AddTag(tag)
        end
        if animation then
            inst.AnimState:SetBank(bank)
            inst.AnimState:SetBuild(build)
            inst.AnimState:PlayAnimation(animation, true)
        end
        inst.Transform:SetScale(scale or 1, scale or 1, scale or 1)
        inst:AddComponent("placer").onground = on_ground
        if postinit then
            postinit(inst)
        end
        return inst
    end)
end
