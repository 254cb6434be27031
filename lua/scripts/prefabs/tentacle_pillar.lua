-- A small stand-in for the pillar: it can be killed, which opens its hole and the one at the far end. It has no arms.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")
local ReplaceKeepingLink = require("systems/pillar_link")

local PREFAB = "tentacle_pillar"

local function Retract(pillar)
    local _, destination = ReplaceKeepingLink(pillar, "tentacle_pillar_hole")
    if destination ~= nil and destination.prefab == PREFAB then
        Retract(destination)
    end
end

local function OnEmerge(inst)
    inst.AnimState:PlayAnimation("emerge")
    inst.AnimState:PushAnimation("idle", true)
end

local function OnDeath(inst)
    inst.AnimState:PlayAnimation("retract")
    inst.components.lootdropper:DropLoot(inst:GetPosition())
    inst:DoTaskInTime(inst:IsAsleep() and 0 or inst.AnimState:GetCurrentAnimationLength(), Retract)
end

-- A save made while the two ends were changing may pair a pillar with a hole.
local function OnLoadPostPass(inst)
    local destination = inst.components.teleporter.targetTeleporter
    if destination ~= nil and destination.prefab ~= PREFAB then
        inst:DoTaskInTime(0, Retract)
    end
end

local function BuildBody()
    local tags = { "tentacle_pillar", "wet", "cavedweller", "NPCcanaggro" }
    local inst = Body.Networked({ "SoundEmitter", "MiniMapEntity" }, "tentaclepillar", "tentacle_pillar", "idle", tags)
    MakeObstaclePhysics(inst, 2, 24)
    inst.MiniMapEntity:SetIcon("tentacle_pillar.png")
    return inst
end

local function AddServerSide(inst)
    local health = inst:AddComponent("health")
    health:SetMaxHealth(TUNING.TENTACLE_PILLAR_HEALTH)
    health.nofadeout = true
    inst:AddComponent("combat")
    inst:AddComponent("inspectable")
    inst:AddComponent("lootdropper"):SetChanceLootTable(PREFAB)
    inst:AddComponent("teleporter"):SetEnabled(false)
    inst.OnEmerge, inst.OnLoadPostPass = OnEmerge, OnLoadPostPass
    inst:ListenForEvent("death", OnDeath)
end

SetSharedLootTable(PREFAB, { { "tentaclespike", 0.5 }, { "tentaclespots", 0.4 }, { "rocks", 1 } })

return NetworkedPrefab(PREFAB, BuildBody, AddServerSide, { "tentacle_pillar_hole" })
