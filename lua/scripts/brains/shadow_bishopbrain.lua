-- The bishop chases when it can attack, otherwise watches and taunts, and despawns when left alone.

local Branches = require("systems/chess_branches")

local START_MARGIN, STOP_MARGIN = 3, 0

---@class ShadowBishopBrain: Brain
local ShadowBishopBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
    self._shouldchase = false
end)

function ShadowBishopBrain:OnStart()
    local chase = Branches.KeepUp(self, START_MARGIN, STOP_MARGIN)
    self.bt = Branches.Tree(self.inst, { chase, Branches.FaceAndTaunt(self.inst) })
end

return ShadowBishopBrain
