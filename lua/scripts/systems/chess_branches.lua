-- The branches that the brains of the three shadow chess pieces are made of.

require("behaviours/chaseandattack")
require("behaviours/faceentity")
require("behaviours/wander")

local THINK_PERIOD = 0.25
local GIVE_UP_DISTANCE = 40
local NOTICE_DISTANCE, FORGET_DISTANCE = 8, 15
local TAUNT_PERIOD = 3

local Branches = {}

local function PickSubject(inst)
    local subject = inst.components.combat.target or FindClosestPlayerToInst(inst, NOTICE_DISTANCE, true)
    if subject ~= nil and not subject:HasTag("notarget") then
        return subject
    end
end

local function KeepSubject(inst, subject)
    local health = subject.components.health
    if health == nil or health:IsDead() or subject:HasTag("playerghost") or subject:HasTag("notarget") then
        return false
    end
    return inst:IsNear(subject, FORGET_DISTANCE)
end

---@param inst table
---@param name string
---@param should_chase fun(): boolean
---@return BehaviourNode
function Branches.Chase(inst, name, should_chase)
    return WhileNode(should_chase, name, ChaseAndAttack(inst, nil, GIVE_UP_DISTANCE))
end

---Chases whenever it can attack. During the cooldown it only keeps up with its target: it sets off at its attack
---range plus `start_margin` and stops inside its range plus `stop_margin`. The decision is kept in `_shouldchase`.
---@param brain Brain
---@param start_margin number
---@param stop_margin number
---@return BehaviourNode
function Branches.KeepUp(brain, start_margin, stop_margin)
    local inst = brain.inst
    return Branches.Chase(inst, "Chase", function()
        local combat = inst.components.combat
        local margin = brain._shouldchase and stop_margin or start_margin
        local resting = combat:HasTarget() and combat:InCooldown()
        brain._shouldchase = not (resting and inst:IsNear(combat.target, combat.attackrange + margin))
        return brain._shouldchase
    end)
end

---@param inst table
---@return BehaviourNode branch that faces the combat target, or else a player nearby
function Branches.Face(inst)
    return FaceEntity(inst, PickSubject, KeepSubject)
end

---@param inst table
---@return BehaviourNode
function Branches.FaceAndTaunt(inst)
    local taunt = ActionNode(function()
        if inst.sg:HasStateTag("idle") then
            inst.sg:GoToState("taunt")
        end
    end)
    return ParallelNode({ Branches.Face(inst), LoopNode({ WaitNode(TAUNT_PERIOD), taunt }) })
end

---Builds a piece's tree. With none of `branches` to follow it wanders, and despawns if that goes on long enough.
---@param inst table
---@param branches BehaviourNode[]
---@return BT
function Branches.Tree(inst, branches)
    local despawn = ActionNode(function()
        inst:PushEvent("despawn")
    end)
    local countdown = SequenceNode({ WaitNode(TUNING.SHADOW_CHESSPIECE_DESPAWN_TIME), despawn })
    table.insert(branches, ParallelNode({ countdown, Wander(inst) }))
    return BT(inst, PriorityNode(branches, THINK_PERIOD))
end

return Branches
