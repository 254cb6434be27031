-- The shadow rook, knight and bishop, which grow stronger as their fellows die.

local Body = require("systems/body")
local Cues = require("stategraphs/common/cues")
local Levels = require("systems/chess_levels")
local NetworkedPrefab = require("systems/networked_prefab")
local Rally = require("systems/rally")

local TAGS = { "monster", "hostile", "notraptrigger", "shadowchesspiece", "shadow_aligned" }
local BEST_LOOT = { "shadowheart", "armor_sanity", "nightsword" }
local MASS = 10
local RETARGET_PERIOD = 3
local MUSIC_RANGE = 30

local function FixedSpeed(tuning)
    return tuning.SPEED
end

-- `Ranges` gives the attack range and the hit range. `symbols` change with the level. `cries` are the sounds of its own.
local PIECES = {
    {
        name = "shadow_rook",
        voice = "dontstarve/sanity/rook/",
        cries = { "attack_grunt", "teleport" },
        radius = 1.6,
        faces = "SetFourFaced",
        symbols = { "base", "big_horn", "bottom_head", "small_horn_lft", "small_horn_rgt", "top_head" },
        Speed = FixedSpeed,
        Ranges = function(tuning, _, scale)
            return tuning.ATTACK_RANGE * scale, tuning.HIT_RANGE * scale
        end,
    },
    {
        name = "shadow_knight",
        voice = "dontstarve/sanity/knight/",
        cries = { "attack_grunt" },
        radius = 0.25,
        faces = "SetFourFaced",
        symbols = { "arm", "ear", "face", "head", "leg_low", "neck", "spring" },
        Speed = function(tuning, level, scale)
            return tuning.SPEED[level] / scale
        end,
        Ranges = function(tuning, _, scale)
            return tuning.ATTACK_RANGE * scale, tuning.ATTACK_RANGE_LONG * scale
        end,
    },
    {
        name = "shadow_bishop",
        voice = "dontstarve/sanity/bishop/",
        cries = {},
        spawns = "shadow_bishop_fx",
        radius = 0.3,
        faces = "SetSixFaced",
        symbols = { "body_mid", "body_upper", "head", "sharp_feather_a", "sharp_feather_b", "wing" },
        Speed = FixedSpeed,
        Ranges = function(tuning, level, scale)
            return tuning.ATTACK_RANGE[level], tuning.HIT_RANGE * scale
        end,
    },
}

SetSharedLootTable("shadow_chesspiece", { { "nightmarefuel", 1 }, { "nightmarefuel", 0.5 } })

local function ChooseLevelLoot(lootdropper)
    local level, loot = lootdropper.inst.level, {}
    for index = 1, level > 1 and level + math.random(0, 1) or 0 do
        loot[index] = "nightmarefuel"
    end
    if level >= 3 then
        for _, prize in ipairs(BEST_LOOT) do
            loot[#loot + 1] = prize
        end
        if IsSpecialEventActive(SPECIAL_EVENTS.WINTERS_FEAST) then
            loot[#loot + 1] = GetRandomBasicWinterOrnament()
        end
    end
    lootdropper:SetLoot(loot)
end

-- A target stays, unless it is not a player close by and some player is.
local function KeepsTarget(inst, target)
    local close = TUNING[inst.prefab:upper()].RETARGET_DIST
    return (target:HasTag("player") and inst:IsNear(target, close)) or FindClosestPlayerToInst(inst, close, true) == nil
end

local function Retarget(inst)
    local combat = inst.components.combat
    if combat.target ~= nil and KeepsTarget(inst, combat.target) then
        return
    end
    local x, y, z = inst.Transform:GetWorldPosition()
    local nearest, nearest_gap = nil, math.huge
    for _, player in ipairs(FindPlayersInRange(x, y, z, TUNING.SHADOWCREATURE_TARGET_DIST, true)) do
        local gap = inst:GetDistanceSqToInst(player)
        if gap < nearest_gap and combat:CanTarget(player) then
            nearest, nearest_gap = player, gap
        end
    end
    return nearest, true
end

local function Cancel(inst, field)
    if inst[field] ~= nil then
        inst[field]:Cancel()
        inst[field] = nil
    end
end

local function PlayMusic(inst)
    if ThePlayer ~= nil and ThePlayer:IsNear(inst, MUSIC_RANGE) then
        ThePlayer:PushEvent("triggeredevent", { name = "shadowchess" })
    end
end

local function RefreshMusic(inst)
    Cancel(inst, "_musictask")
    if inst._music:value() and not TheNet:IsDedicated() then
        inst._musictask = inst:DoPeriodicTask(1, PlayMusic, 0)
    end
end

local function SetMusic(inst, playing)
    if inst._music:value() ~= playing then
        inst._music:set(playing)
        RefreshMusic(inst)
    end
end

local function OnEntityWake(inst)
    Cancel(inst, "_despawntask")
end

local function OnEntitySleep(inst)
    Cancel(inst, "_despawntask")
    inst._despawntask = inst:DoTaskInTime(TUNING.SHADOW_CHESSPIECE_DESPAWN_TIME, function()
        inst._despawntask = nil
        if not Cues.IsDead(inst) then
            inst:Remove()
        end
    end)
end

local function BuildBody(piece)
    local inst = Body.Networked({ "SoundEmitter" }, piece.name, piece.name, "idle_loop", TAGS)
    MakeCharacterPhysics(inst, MASS, piece.radius)
    RemovePhysicsColliders(inst)
    inst.Physics:SetCollisionGroup(COLLISION.SANITY)
    inst.Physics:SetCollisionMask(COLLISION.WORLD)
    inst.Transform[piece.faces](inst.Transform)
    inst.AnimState:SetMultColour(1, 1, 1, 0.5)
    inst.AnimState:SetFinalOffset(1)
    inst.AnimState:UsePointFiltering(true)
    inst._music = net_bool(inst.GUID, "shadowchesspiece._music", "musicdirty")
    if not TheWorld.ismastersim then
        inst:ListenForEvent("musicdirty", RefreshMusic)
    end
    return inst
end

local function AddComponents(inst)
    local locomotor = inst:AddComponent("locomotor")
    locomotor:SetTriggersCreep(false)
    locomotor.pathcaps = { ignorecreep = true }

    local health = inst:AddComponent("health")
    health.nofadeout, health.redirect = true, Levels.Shield

    inst:AddComponent("combat"):SetRetargetFunction(RETARGET_PERIOD, Retarget)
    inst:AddComponent("sanityaura").aura = -TUNING.SANITYAURA_LARGE
    inst:AddComponent("epicscare"):SetRange(TUNING.SHADOW_CHESSPIECE_EPICSCARE_RANGE)
    inst:AddComponent("explosiveresist")
    inst:AddComponent("drownable")

    local lootdropper = inst:AddComponent("lootdropper")
    lootdropper:SetChanceLootTable("shadow_chesspiece")
    lootdropper:SetLootSetupFn(ChooseLevelLoot)
end

local function Sounds(piece)
    local sounds = { death = "dontstarve/sanity/death_pop", disappear = piece.voice .. "dissappear", hit = piece.voice .. "hit_response" }
    for _, name in ipairs({ "die", "idle", "taunt", unpack(piece.cries) }) do
        sounds[name] = piece.voice .. name
    end
    return sounds
end

local function AddServerSide(inst, piece)
    local tuning = TUNING[piece.name:upper()]
    inst.scrapbook_damage, inst.scrapbook_maxhealth = { tuning.DAMAGE[1], tuning.DAMAGE[3] }, { tuning.HEALTH[1], tuning.HEALTH[3] }
    inst.level, inst.levelupsource, inst.sounds = 1, {}, Sounds(piece)
    AddComponents(inst)
    Levels.Apply(inst, piece)

    function inst.LevelUp(_, level)
        if Levels.Change(inst, piece, level) then
            SetMusic(inst, inst.level > 1)
        end
    end
    inst.WantsToLevelUp, inst.OnSave, inst.OnPreLoad = Levels.WantsToLevelUp, Levels.OnSave, Levels.OnPreLoad
    inst.OnEntityWake, inst.OnEntitySleep = OnEntityWake, OnEntitySleep

    Rally(inst, "shadowchesspiece")
    inst:ListenForEvent("levelup", Levels.OnFellowDied)
    inst:ListenForEvent("death", function()
        SetMusic(inst, false)
    end)

    inst:SetStateGraph("SG" .. piece.name)
    inst:SetBrain(require("brains/" .. piece.name .. "brain"))
end

local prefabs = {}
for index, piece in ipairs(PIECES) do
    prefabs[index] = NetworkedPrefab(piece.name, function()
        return BuildBody(piece)
    end, function(inst)
        AddServerSide(inst, piece)
    end, JoinArrays({ "nightmarefuel" }, BEST_LOOT, { piece.spawns }))
end

prefabs[#prefabs + 1] = NetworkedPrefab("shadow_bishop_fx", function()
    local inst = Body.Networked({}, "shadow_bishop_fx", "shadow_bishop_fx", "feather_loop", { "FX" })
    inst.AnimState:SetMultColour(1, 1, 1, 0.5)
    return inst
end, function(inst)
    inst.persists = false
    inst:ListenForEvent("animover", inst.Remove)
end)

return unpack(prefabs)
