local assets = {
    Asset("ANIM", "anim/rocks.zip"),
}

-- This runs on clients too, so it reads the net variable and not the component.
local function display_name(inst)
    return ("%s (%d)"):format(STRINGS.NAMES.TALLY_STONE, inst.marks:value())
end

local function count_kills_of_carrier(inst)
    local carrier
    local function on_kill()
        inst.components.tally:Set(inst.components.tally.count + 1)
    end
    local function on_dropped()
        if carrier ~= nil then
            inst:RemoveEventCallback("killed", on_kill, carrier)
            carrier = nil
        end
    end
    inst:ListenForEvent("ondropped", on_dropped)
    inst:ListenForEvent("onputininventory", function(_, owner)
        on_dropped()
        carrier = owner
        inst:ListenForEvent("killed", on_kill, carrier)
    end)
end

local function create()
    local inst = CreateEntity()
    inst.entity:AddTransform()
    inst.entity:AddAnimState()
    inst.entity:AddNetwork()
    MakeInventoryPhysics(inst)
    inst.AnimState:SetBank("rocks")
    inst.AnimState:SetBuild("rocks")
    inst.AnimState:PlayAnimation("f1")

    inst.marks = net_smallbyte(inst.GUID, "tally_stone.marks", "marksdirty")
    inst.displaynamefn = display_name

    inst.entity:SetPristine()
    if not TheWorld.ismastersim then
        return inst
    end

    inst:AddComponent("inspectable")
    inst:AddComponent("inventoryitem")
    inst.components.inventoryitem:ChangeImageName("rocks")
    inst:AddComponent("tally")
    count_kills_of_carrier(inst)
    return inst
end

return Prefab("tally_stone", create, assets)
