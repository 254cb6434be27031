-- Takes turns attacking with two teammates, and holds formation in between.

require("behaviours/chaseandattack")
require("behaviours/faceentity")
require("behaviours/leash")
require("behaviours/wander")
local Team = require("systems/thrall_team")

local THINK_PERIOD = 0.5
local STATION_RADIUS = 6
local STATION_SLACK, STATION_ARRIVAL = 2, 0.5
local RANGE_SLACK = 2
local PATIENCE = 1
local WANDER_LEASH = 6

---@class ShadowThrallHornsBrain: Brain
local ShadowThrallHornsBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
end)

local function Target(inst)
    return inst.components.combat.target
end

local function IsStillTarget(inst, entity)
    return inst.components.combat:TargetIs(entity)
end

local function TargetPosition(inst)
    return Target(inst) and Target(inst):GetPosition()
end

local function Station(inst)
    local centre = inst.formation and TargetPosition(inst)
    if centre then
        local bearing = inst.formation * DEGREES
        return centre + Vector3(math.cos(bearing), 0, -math.sin(bearing)) * STATION_RADIUS
    end
end

local function SpawnPoint(inst)
    return inst.components.knownlocations:GetLocation("spawnpoint")
end

local function WaitBranch(inst)
    local range = TUNING.SHADOWTHRALL_HORNS_ATTACK_RANGE
    local options = {
        FailIfSuccessDecorator(Leash(inst, Station, STATION_SLACK, STATION_ARRIVAL)),
        FailIfSuccessDecorator(Leash(inst, TargetPosition, range + RANGE_SLACK, range - RANGE_SLACK)),
        FaceEntity(inst, Target, IsStillTarget),
    }
    return WhileNode(function()
        return not Team.HasTurn(inst)
    end, "WaitingTurn", PriorityNode(options, THINK_PERIOD))
end

-- A target that keeps out of reach gets attacked all the same, which makes the horns leap.
local function AttackBranch(inst)
    local force_attack = ConditionWaitNode(function()
        if Team.HasTurn(inst) and not inst.sg:HasStateTag("attack") then
            inst:PushEvent("doattack", { target = Target(inst) })
        end
        return false
    end, "ForceAttack")
    return ParallelNode({ ChaseAndAttack(inst), SequenceNode({ WaitNode(PATIENCE), force_attack }) })
end

function ShadowThrallHornsBrain:OnStart()
    local inst = self.inst
    local function IsOnGround()
        return not inst.sg:HasStateTag("jumping")
    end
    local choices = { WaitBranch(inst), AttackBranch(inst), Wander(inst, SpawnPoint, WANDER_LEASH) }
    local on_ground = WhileNode(IsOnGround, "<busy state guard>", PriorityNode(choices, THINK_PERIOD))
    self.bt = BT(inst, PriorityNode({ on_ground }, THINK_PERIOD))
end

return ShadowThrallHornsBrain
