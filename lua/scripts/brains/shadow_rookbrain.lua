-- The rook chases when it can attack, otherwise watches and taunts, and despawns when left alone.

local Branches = require("systems/chess_branches")

local START_MARGIN, STOP_MARGIN = 2, -2

---@class ShadowRookBrain: Brain
local ShadowRookBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
    self._shouldchase = false
end)

function ShadowRookBrain:OnStart()
    local chase = Branches.KeepUp(self, START_MARGIN, STOP_MARGIN)
    self.bt = Branches.Tree(self.inst, { chase, Branches.FaceAndTaunt(self.inst) })
end

return ShadowRookBrain
