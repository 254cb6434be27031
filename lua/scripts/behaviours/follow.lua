local THINK_PERIOD = 0.25
-- Beyond this share of the greatest distance, a follower that can run does.
local RUN_FROM = 0.75

---Moves back to `target_dist` from the target whenever it is nearer than `min_dist` or farther than `max_dist`.
---The target and the distances may be functions of the entity.
---@class Follow: BehaviourNode
Follow = Class(BehaviourNode, function(self, inst, target, min_dist, target_dist, max_dist, canrun)
    BehaviourNode._ctor(self, "Follow")
    self.inst, self.target, self.canrun = inst, target, canrun ~= false
    self.min_dist, self.target_dist, self.max_dist = min_dist, target_dist, max_dist
    self.action = "STAND"
end)

---@return table? target
function Follow:GetTarget()
    local target = FunctionOrValue(self.target, self.inst)
    return target ~= nil and target:IsValid() and target or nil
end

function Follow:DBString()
    return tostring(self.currenttarget) .. " " .. self.action
end

function Follow:Distance(field)
    return FunctionOrValue(self[field], self.inst)
end

function Follow:Gap()
    return math.sqrt(self.inst:GetDistanceSqToInst(self.currenttarget))
end

function Follow:Begin()
    self.currenttarget = self:GetTarget()
    local gap = self.currenttarget and self:Gap()
    if gap and gap < self:Distance("min_dist") then
        self.action = "BACKOFF"
    elseif gap and gap > self:Distance("max_dist") then
        self.action = "APPROACH"
    else
        return FAILED
    end
    return RUNNING
end

function Follow:Move()
    local inst, target = self.inst, self.currenttarget
    local locomotor = inst.components.locomotor
    local health = target.components.health
    if not target:IsValid() or (health ~= nil and health:IsDead()) then
        locomotor:Stop()
        return FAILED
    end

    local gap, goal = self:Gap(), self:Distance("target_dist")
    if self.action == "APPROACH" and gap >= goal then
        local hurried = gap > self:Distance("max_dist") * RUN_FROM or inst.sg:HasStateTag("running")
        locomotor:GoToPoint(target:GetPosition(), nil, self.canrun and hurried)
    elseif self.action == "BACKOFF" and gap <= goal then
        local move = self.canrun and locomotor.RunInDirection or locomotor.WalkInDirection
        move(locomotor, inst:GetAngleToPoint(target:GetPosition()) + 180)
    else
        return SUCCESS
    end
    self:Sleep(THINK_PERIOD)
    return RUNNING
end

function Follow:Visit()
    if self.status == READY then
        self.status = self:Begin()
    end
    if self.status == RUNNING then
        self.status = self:Move()
    end
end
