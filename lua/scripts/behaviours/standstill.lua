local THINK_PERIOD = 0.5

---Stands still from when `startfn(inst)` holds until `keepfn(inst)` does not. Both are optional.
---@class StandStill: BehaviourNode
StandStill = Class(BehaviourNode, function(self, inst, startfn, keepfn)
    BehaviourNode._ctor(self, "StandStill")
    self.inst, self.startfn, self.keepfn = inst, startfn, keepfn
end)

function StandStill:Holds(test)
    return test == nil or test(self.inst)
end

function StandStill:Visit()
    if (self.status == RUNNING or self:Holds(self.startfn)) and self:Holds(self.keepfn) then
        self.inst.components.locomotor:Stop()
        self.status = RUNNING
        self:Sleep(THINK_PERIOD)
    else
        self.status = FAILED
    end
end
