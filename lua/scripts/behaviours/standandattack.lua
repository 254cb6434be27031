require("behaviours/chaseandattack")

---Attacks the combat target without moving, and gives up `timeout` seconds after the last blow.
---@class StandAndAttack: ChaseAndAttack
StandAndAttack = Class(ChaseAndAttack, function(self, inst, find_target, timeout)
    ChaseAndAttack._ctor(self, inst, timeout, nil, nil, find_target)
    self.name = "StandAndAttack"
end)

function StandAndAttack:CloseIn(_, target)
    if self.inst.sg:HasStateTag("canrotate") then
        self.inst:FacePoint(target:GetPosition())
    end
end
