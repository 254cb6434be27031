-- A map icon that stays with another entity, even far from every player.

local NetworkedPrefab = require("systems/networked_prefab")

local function TrackEntity(inst, target, restriction, icon)
    inst._target = target
    if restriction ~= nil then
        inst.MiniMapEntity:SetRestriction(restriction)
    end
    if icon ~= nil then
        inst.MiniMapEntity:SetIcon(icon)
    elseif target.MiniMapEntity ~= nil then
        inst.MiniMapEntity:CopyIcon(target.MiniMapEntity)
    end
    local function CatchUp()
        inst.Transform:SetPosition(target.Transform:GetWorldPosition())
    end
    CatchUp()
    inst:DoPeriodicTask(1, CatchUp)
    inst:ListenForEvent("onremove", function()
        inst:Remove()
    end, target)
end

local function BuildBody()
    local inst = CreateEntity()
    for _, part in ipairs({ "AddTransform", "AddMiniMapEntity", "AddNetwork" }) do
        inst.entity[part](inst.entity)
    end
    inst.entity:SetCanSleep(false)
    inst:AddTag("CLASSIFIED")
    inst:AddTag("globalmapicon")
    return inst
end

return NetworkedPrefab("globalmapiconseeable", BuildBody, function(inst)
    inst.persists, inst.TrackEntity = false, TrackEntity
end)
