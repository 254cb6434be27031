-- The knight strikes, then keeps out of reach until it can strike again.

require("behaviours/runaway")
local Branches = require("systems/chess_branches")

local FLEE_WITHIN, SAFE_DISTANCE = 5, 7

---@class ShadowKnightBrain: Brain
local ShadowKnightBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
end)

function ShadowKnightBrain:OnStart()
    local inst = self.inst
    local function Target()
        return inst.components.combat.target
    end
    local function IsReady()
        return Target() == nil or not inst.components.combat:InCooldown()
    end

    self.bt = Branches.Tree(inst, {
        Branches.Chase(inst, "AttackMomentarily", IsReady),
        WhileNode(Target, "Dodge", RunAway(inst, { getfn = Target }, FLEE_WITHIN, SAFE_DISTANCE)),
        Branches.Face(inst),
    })
end

return ShadowKnightBrain
