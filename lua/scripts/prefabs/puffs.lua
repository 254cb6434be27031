-- Effects that mods commonly spawn. Each plays one animation and is gone.

local function puff(name)
    return Prefab(name, function()
        local inst = CreateEntity()
        inst.entity:AddTransform()
        inst.entity:AddAnimState():PlayAnimation("anim")
        inst.entity:AddNetwork()
        inst:AddTag("FX")
        inst.entity:SetPristine()
        inst.persists = false
        if name:find("^collapse") then
            -- The material only picks the sound.
            inst.SetMaterial = function() end
        end
        if TheWorld.ismastersim then
            inst:DoTaskInTime(1, inst.Remove)
        end
        return inst
    end)
end

return puff("collapse_small"), puff("collapse_big"), puff("small_puff"), puff("explode_small"), puff("shadow_puff")
