-- The tree of a shadow creature: it attacks, unless its target has shadow dominance; then it circles and taunts.

require("behaviours/chaseandattack")
require("behaviours/follow")
require("behaviours/wander")
local BrainCommon = require("brains/braincommon")

local THINK_PERIOD = 0.25
local LEASH = 20
local HARASS_GOAL, HARASS_MAX = 4, 5
-- A creature slower than this always closes in, or it would never keep up.
local SLOW_WALK = 5
local LOITER_TIMES = { minwaittime = 0, randwaittime = 0.3 }
local LOITER_SPREAD = 60

local function AttackBranch(brain, inst, max_chase_time)
    local function MayAttack()
        local target = inst.components.combat.target
        local submits = inst.components.shadowsubmissive:ShouldSubmitToTarget(target)
        brain._harasstarget = submits and target or nil
        return not submits
    end
    return WhileNode(MayAttack, "Attack", ChaseAndAttack(inst, max_chase_time))
end

local function HarassBranch(brain, inst)
    local function Victim()
        return brain._harasstarget
    end
    local function CryIsDue()
        local next_cry = inst.components.combat.nextbattlecrytime
        return Victim() ~= nil and (next_cry == nil or next_cry < GetTime())
    end
    local function MayCloseIn()
        if inst.components.locomotor.walkspeed < SLOW_WALK then
            return true
        end
        local victim = Victim()
        return victim ~= nil and victim:IsValid() and not inst:IsNear(victim, HARASS_GOAL)
    end
    local function Cry()
        inst.components.combat:BattleCry()
        if inst.sg.currentstate.name == "taunt" then
            inst:ForceFacePoint(Victim():GetPosition())
        end
    end

    local close_in = WhileNode(MayCloseIn, "ChaseAndHarass", Follow(inst, Victim, 0, HARASS_GOAL, HARASS_MAX))
    return WhileNode(CryIsDue, "Harass", PriorityNode({ close_in, ActionNode(Cry) }, THINK_PERIOD))
end

local function LoiterBranch(brain, inst)
    local function HasVictim()
        return brain._harasstarget ~= nil and brain._harasstarget:IsValid()
    end
    local function VictimPosition()
        return brain._harasstarget:GetPosition()
    end
    local function HeadingAway()
        local away = brain._harasstarget:GetAngleToPoint(inst:GetPosition())
        return (away + LOITER_SPREAD * (2 * math.random() - 1)) * DEGREES
    end
    return WhileNode(HasVictim, "LoiterAndHarass", Wander(inst, VictimPosition, LEASH, LOITER_TIMES, HeadingAway))
end

---@param brain Brain keeps the dominant target in `_harasstarget`
---@param max_chase_time number seconds without a blow before it gives up
---@param home fun(inst: table): Vector3? the centre of its wandering
---@return BT
return function(brain, max_chase_time, home)
    local inst = brain.inst
    local branches = {
        BrainCommon.PanicTriggerShadowCreature(inst),
        AttackBranch(brain, inst, max_chase_time),
        HarassBranch(brain, inst),
        LoiterBranch(brain, inst),
        Wander(inst, home, LEASH),
    }
    return BT(inst, PriorityNode(branches, THINK_PERIOD))
end
