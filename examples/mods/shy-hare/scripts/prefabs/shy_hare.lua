local brain = require("brains/shy_harebrain")

local assets = {
    Asset("ANIM", "anim/ds_rabbit_basic.zip"),
    Asset("ANIM", "anim/rabbit_build.zip"),
}

local function create()
    local inst = CreateEntity()
    inst.entity:AddTransform()
    inst.entity:AddAnimState()
    inst.entity:AddSoundEmitter()
    inst.entity:AddNetwork()
    MakeCharacterPhysics(inst, 1, 0.5)
    inst.Transform:SetFourFaced()
    inst.AnimState:SetBank("rabbit")
    inst.AnimState:SetBuild("rabbit_build")
    inst:AddTag("animal")

    inst.entity:SetPristine()
    if not TheWorld.ismastersim then
        return inst
    end

    inst:AddComponent("inspectable")
    inst:AddComponent("locomotor")
    inst.components.locomotor.walkspeed = 2
    inst.components.locomotor.runspeed = 7
    inst:AddComponent("health")
    inst.components.health:SetMaxHealth(TUNING.SHY_HARE_HEALTH)
    inst:AddComponent("combat")
    inst:AddComponent("lootdropper")
    inst.components.lootdropper:SetLoot({ "meat" })

    inst:SetStateGraph("SGshy_hare")
    inst:SetBrain(brain)
    return inst
end

return Prefab("shy_hare", create, assets, { "meat" })
