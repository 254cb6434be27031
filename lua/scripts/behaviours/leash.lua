---Once `max_dist` or more from home, returns to within `inner_return_dist` of it.
---All four settings may be functions of the entity.
---@class Leash: BehaviourNode
Leash = Class(BehaviourNode, function(self, inst, home, max_dist, inner_return_dist, running)
    BehaviourNode._ctor(self, "Leash")
    self.inst, self.homepos, self.running = inst, home, running or false
    self.maxdist, self.returndist = max_dist, inner_return_dist
end)

---@return Vector3?
function Leash:GetHomePos()
    return FunctionOrValue(self.homepos, self.inst)
end

function Leash:Visit()
    local inst = self.inst
    local home = self:GetHomePos()
    if not home then
        self.status = FAILED
        return
    end
    local gap = math.sqrt(inst:GetDistanceSqToPoint(home))
    if self.status == READY then
        self.status = gap < FunctionOrValue(self.maxdist, inst) and FAILED or RUNNING
        if self.status == RUNNING then
            inst.components.locomotor:Stop()
        end
    elseif gap > FunctionOrValue(self.returndist, inst) then
        inst.components.locomotor:GoToPoint(home, nil, FunctionOrValue(self.running, inst))
    else
        self.status = SUCCESS
    end
end
