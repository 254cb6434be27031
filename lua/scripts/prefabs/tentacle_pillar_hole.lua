-- The passage left by a retracted tentacle pillar, until the pillar grows back.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")
local ReplaceKeepingLink = require("systems/pillar_link")

local PREFAB = "tentacle_pillar_hole"
local SOUNDS = "dontstarve/cave/tentapiller_hole_"
local CHECK_AFTER_ARRIVAL = 1.5
local SPIT_DELAY = 1
local NEAR, FAR = 10, 30

local function Emerge(hole)
    local pillar, destination = ReplaceKeepingLink(hole, "tentacle_pillar")
    pillar:OnEmerge()
    if destination ~= nil and destination.prefab == PREFAB then
        Emerge(destination)
    end
end

local function IsDue(inst)
    local deadline = inst.emergetime
    if inst.overtaken and GetTaskRemaining(inst.emergetask) <= 0 then
        deadline = deadline - TUNING.TENTACLE_PILLAR_ARM_EMERGE_TIME + CHECK_AFTER_ARRIVAL
    end
    return GetTime() >= deadline
end

local function EmergeIfDue(inst)
    local teleporter = inst.components.teleporter
    if IsDue(inst) and not teleporter:IsBusy() and not teleporter:IsTargetBusy() then
        Emerge(inst)
    end
end

local function OnDeparture(inst, traveller)
    if not traveller:HasTag("player") then
        inst.SoundEmitter:PlaySound(SOUNDS .. "throw_item")
        return
    end
    AwardPlayerAchievement("tentacle_pillar_hole_used", traveller)
    ProfileStatsSet("wormhole_used", true)
    if traveller.components.talker ~= nil then
        traveller.components.talker:ShutUp()
    end
end

local function OnTravelSound(inst, traveller)
    inst.SoundEmitter:PlaySound(SOUNDS .. "enter")
    traveller:PushEvent("wormholetravel", WORMHOLETYPE.TENTAPILLAR)
end

local function OnArrival(inst, traveller)
    inst.SoundEmitter:PlaySound(SOUNDS .. "travel_emerge")
    if inst.emergetask ~= nil then
        inst.emergetask:Cancel()
    end
    inst.emergetask = inst:DoTaskInTime(CHECK_AFTER_ARRIVAL, EmergeIfDue)
    if traveller ~= nil and traveller:HasTag("player") then
        traveller:DoTaskInTime(SPIT_DELAY, traveller.PushEvent, "wormholespit")
    end
end

local function SendItem(inst, _, item)
    inst.components.inventory:DropItem(item)
    inst.components.teleporter:Activate(item)
end

local function KnowsWormholes(player)
    local skills = player ~= nil and player.components.skilltreeupdater
    return skills and skills:IsActivated("winona_charlie_2") or false
end

local function AddResidue(inst)
    local roses = inst:AddComponent("roseinspectable")
    roses:SetCanResidueBeSpawnedBy(function(_, doer)
        return KnowsWormholes(doer)
    end)
    roses:SetOnResidueCreated(function(_, owner, residue)
        if KnowsWormholes(owner) then
            residue:SetMapActionContext(CHARLIERESIDUE_MAP_ACTIONS.WORMHOLE)
        end
    end)
end

local function AddHiddenIcon(inst)
    local icon = SpawnPrefab("globalmapiconseeable")
    icon:AddTag("wormholetrackericon")
    icon.MiniMapEntity:SetRestriction("wormholetracker")
    icon.MiniMapEntity:SetPriority(50)
    icon:TrackEntity(inst)
    inst.hiddenglobalicon = icon
end

local Hooks = {}

function Hooks.OnEntityWake(inst)
    inst.SoundEmitter:PlaySound("dontstarve/tentacle/tentapiller_hiddenidle_LP", "loop")
end

function Hooks.OnEntitySleep(inst)
    inst.SoundEmitter:KillSound("loop")
end

function Hooks.OnLongUpdate(inst, dt)
    inst.emergetime = inst.emergetime - dt
end

function Hooks.OnSave(inst, data)
    local left = inst.emergetime - GetTime()
    data.emergetime = left > 0 and left or nil
end

function Hooks.OnLoad(inst, data)
    inst.emergetime = GetTime() + (data and data.emergetime or 0)
end

function Hooks.OnLoadPostPass(inst)
    local destination = inst.components.teleporter.targetTeleporter
    if destination ~= nil and destination.prefab == "tentacle_pillar" then
        destination:OnLoadPostPass()
    end
end

local function BuildBody()
    local tags = { "tentacle_pillar", "rocky", "wet", "trader", "alltrader" }
    local inst = Body.Networked({ "SoundEmitter", "MiniMapEntity" }, "tentaclepillar", "tentacle_pillar", "idle_hole", tags)
    MakeSmallObstaclePhysics(inst, 2, 24)
    inst.MiniMapEntity:SetIcon("tentacle_pillar.png")
    inst.no_wet_prefix, inst.scrapbook_anim, inst.scrapbook_specialinfo = true, "idle_hole", "TENTACLEPILLARHOLE"
    if not TheNet:IsDedicated() then
        inst:AddComponent("pointofinterest"):SetHeight(270)
    end
    return inst
end

local function AddServerSide(inst)
    inst.emergetime = GetTime() + TUNING.TENTACLE_PILLAR_ARM_EMERGE_TIME
    for name, hook in pairs(Hooks) do
        inst[name] = hook
    end

    local proximity = inst:AddComponent("playerprox")
    proximity:SetDist(NEAR, FAR)
    proximity:SetPlayerAliveMode(proximity.AliveModes.AliveOnly)
    proximity:SetOnPlayerNear(EmergeIfDue)

    local teleporter = inst:AddComponent("teleporter")
    teleporter.offset, teleporter.onActivate = 0, OnDeparture
    inst:ListenForEvent("starttravelsound", OnTravelSound)
    inst:ListenForEvent("doneteleporting", OnArrival)

    inst:AddComponent("inventory")
    local trader = inst:AddComponent("trader")
    trader.acceptnontradable, trader.deleteitemonaccept, trader.onaccept = true, false, SendItem

    inst:AddComponent("inspectable")
    AddResidue(inst)
    inst:DoTaskInTime(0, AddHiddenIcon)
end

return NetworkedPrefab(PREFAB, BuildBody, AddServerSide, { "tentacle_pillar", "globalmapiconseeable" })
