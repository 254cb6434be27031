---Runs about at random, turning two to four times a second. It never ends by itself.
---@class Panic: BehaviourNode
Panic = Class(BehaviourNode, function(self, inst)
    BehaviourNode._ctor(self, "Panic")
    self.inst, self.waittime = inst, 0
end)

function Panic:Visit()
    if self.status == READY or GetTime() > self.waittime then
        self.inst.components.locomotor:RunInDirection(360 * math.random())
        self.waittime = GetTime() + 0.25 * (1 + math.random())
    end
    self.status = RUNNING
    self:Sleep(self.waittime - GetTime())
end
