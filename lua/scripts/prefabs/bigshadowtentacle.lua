-- A short-lived stationary attacker, summoned in the Ancient Guardian fight.

local NetworkedPrefab = require("systems/networked_prefab")
local Tentacles = require("systems/tentacles")

local TAGS = { "shadow", "notarget", "NOCLICK", "shadow_aligned" }
local SCALE, ALPHA = 1.3, 0.5
local SEARCH_PERIOD = 0.5
local PATIENCE = 30

-- Players cannot hide from it.
local function IsExposed(creature)
    return creature:HasTag("player") or creature.sg == nil or not creature.sg:HasStateTag("hiding")
end

local function FindVictim(inst)
    return Tentacles.FindVictim(inst, "minotaur", IsExposed)
end

local function KeepVictim(inst, target)
    return Tentacles.CanStillReach(inst, target) and IsExposed(target)
end

local function LeaveWhenIdle(inst)
    if inst.sg:HasStateTag("idle") then
        inst:PushEvent("leave")
    else
        inst:DoTaskInTime(PATIENCE, LeaveWhenIdle)
    end
end

local function BuildBody()
    local inst = Tentacles.Body("tentacle_arm", "tentacle_arm_black_build", "idle", TAGS)
    inst.Transform:SetScale(SCALE, SCALE, SCALE)
    inst.AnimState:SetMultColour(1, 1, 1, ALPHA)
    return inst
end

local function AddServerSide(inst)
    local combat = Tentacles.Arm(inst, TUNING.BIG_TENTACLE_DAMAGE)
    combat:SetRetargetFunction(SEARCH_PERIOD, FindVictim)
    combat:SetKeepTargetFunction(KeepVictim)

    inst:SetStateGraph("SGbigshadowtentacle")
    inst:DoTaskInTime(PATIENCE, LeaveWhenIdle)
    inst:PushEvent("arrive")
end

return NetworkedPrefab("bigshadowtentacle", BuildBody, AddServerSide)
