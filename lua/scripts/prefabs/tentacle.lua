-- The swamp's stationary ambusher.

local NetworkedPrefab = require("systems/networked_prefab")
local Tentacles = require("systems/tentacles")

local TAGS = { "monster", "hostile", "wet", "WORM_DANGER", "tentacle", "NPCcanaggro" }

local loot = { { "monstermeat", 1 }, { "monstermeat", 1 }, { "tentaclespike", 0.5 }, { "tentaclespots", 0.2 } }
SetSharedLootTable("tentacle", loot)

local function FindVictim(inst)
    return Tentacles.FindVictim(inst, "prey")
end

local function IsLockedInFight(inst, target)
    return inst._last_attacker == target and GetTime() - inst._last_attacked_time <= TUNING.TENTACLE_ATTACK_AGGRO_TIMEOUT
end

-- It turns on a second attacker only if its target has stopped fighting back.
local function OnAttacked(inst, data)
    local attacker, target = data.attacker, inst.components.combat.target
    if attacker == nil or target == nil or (attacker ~= target and IsLockedInFight(inst, target)) then
        return
    end
    inst._last_attacker, inst._last_attacked_time = attacker, GetTime()
    if attacker ~= target then
        inst.components.combat:SetTarget(attacker)
    end
end

local function BuildBody()
    local inst = Tentacles.Body("tentacle", "tentacle", "idle", TAGS)
    inst.scrapbook_anim = "atk_idle"
    return inst
end

local function AddServerSide(inst)
    inst:AddComponent("health"):SetMaxHealth(TUNING.TENTACLE_HEALTH)

    local combat = Tentacles.Arm(inst, TUNING.TENTACLE_DAMAGE)
    combat:SetRetargetFunction(GetRandomWithVariance(2, 0.5), FindVictim)
    combat:SetKeepTargetFunction(Tentacles.CanStillReach)
    inst:ListenForEvent("attacked", OnAttacked)

    inst:AddComponent("lootdropper"):SetChanceLootTable("tentacle")

    local acid = inst:AddComponent("acidinfusible")
    acid:SetFXLevel(1)
    acid:SetMultipliers(TUNING.ACID_INFUSION_MULT.BERSERKER)

    inst:SetStateGraph("SGtentacle")
end

return NetworkedPrefab("tentacle", BuildBody, AddServerSide, { "monstermeat", "tentaclespike", "tentaclespots" })
