-- What the shadow creatures of a mad mind and the nightmare creatures of the ruins have in common.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")
local Rally = require("systems/rally")

local TAGS = { "monster", "hostile", "shadow", "notraptrigger", "shadow_aligned", "shadowsubmissive", "gestaltnoloot" }
local RETARGET_PERIOD = 3

local LOOKS = {
    CRAWLINGHORROR = { bank = "shadowcreature1", build = "shadow_insanity1_basic", sounds = "creature1" },
    TERRORBEAK = { bank = "shadowcreature2", build = "shadow_insanity2_basic", sounds = "creature2" },
    RUINSNIGHTMARE = { bank = "shadowcreature3", build = "shadow_insanity3_basic", sounds = "creature3", radius = 2 },
}

-- A player without shadow dominance is preferred, however near a dominant one is.
local function Retarget(inst, sees)
    local x, y, z = inst.Transform:GetWorldPosition()
    local best, best_rank = nil, math.huge
    local range = TUNING.SHADOWCREATURE_TARGET_DIST
    for _, player in ipairs(FindPlayersInRange(x, y, z, range, true)) do
        local penalty = inst.components.shadowsubmissive:TargetHasDominance(player) and range * range or 0
        local rank = inst:GetDistanceSqToInst(player) + penalty
        if rank < best_rank and sees(player) and inst.components.combat:CanTarget(player) then
            best, best_rank = player, rank
        end
    end
    return best
end

local function BuildBody(kind)
    local looks = LOOKS[kind.figures]
    local tags = JoinArrays(TAGS, kind.tags)
    local inst = Body.Networked({ "SoundEmitter" }, looks.bank, looks.build, "idle_loop", tags)
    MakeCharacterPhysics(inst, 10, looks.radius or 1.5)
    RemovePhysicsColliders(inst)
    inst.Physics:SetCollisionGroup(COLLISION.SANITY)
    inst.Physics:CollidesWith(COLLISION.SANITY)
    inst.Transform:SetFourFaced()
    inst.AnimState:SetMultColour(1, 1, 1, 0.5)
    inst.AnimState:UsePointFiltering(true)
    if kind.fades_with_sanity and not TheNet:IsDedicated() then
        inst:AddComponent("transparentonsanity"):ForceUpdate()
    end
    return inst
end

local function AddServerSide(inst, kind)
    local function Figure(name)
        return TUNING[kind.figures .. "_" .. name]
    end

    local voice = "dontstarve/sanity/" .. LOOKS[kind.figures].sounds .. "/"
    inst.sounds = { death = voice .. "die", disappear = voice .. "dissappear" }
    for _, sound in ipairs({ "attack", "attack_grunt", "idle", "taunt", "appear" }) do
        inst.sounds[sound] = voice .. sound
    end

    local locomotor = inst:AddComponent("locomotor")
    locomotor.walkspeed = Figure("SPEED")
    locomotor.pathcaps = { ignorecreep = true }
    locomotor:SetTriggersCreep(false)

    inst:AddComponent("health"):SetMaxHealth(Figure("HEALTH"))

    local combat = inst:AddComponent("combat")
    combat:SetDefaultDamage(Figure("DAMAGE"))
    combat:SetAttackPeriod(Figure("ATTACK_PERIOD"))
    combat:SetRetargetFunction(RETARGET_PERIOD, function()
        return Retarget(inst, kind.Sees)
    end)
    Rally(inst, "shadowcreature")

    inst:AddComponent("shadowsubmissive")
    inst:AddComponent("sanityaura")
    inst:AddComponent("lootdropper"):SetChanceLootTable(kind.loot)
    kind.Finish(inst)
    inst:SetStateGraph("SGshadowcreature")
    inst:SetBrain(require("brains/" .. kind.brain))
end

---@class ShadowCreatureKind
---@field figures string the prefix of its keys in `TUNING`
---@field tags string[]
---@field brain string
---@field loot string a shared loot table
---@field fades_with_sanity boolean?
---@field Sees fun(player: table): boolean whether it goes after that player
---@field Finish fun(inst: table) adds what only this kind has

---@param name string
---@param kind ShadowCreatureKind
---@return table prefab
return function(name, kind)
    return NetworkedPrefab(name, function()
        return BuildBody(kind)
    end, function(inst)
        AddServerSide(inst, kind)
    end, { "nightmarefuel" })
end
