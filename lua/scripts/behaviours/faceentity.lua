local THINK_PERIOD = 0.5

---Stands still, turned toward whoever `getfn(inst)` gives, while `keepfn(inst, target)` holds or until `timeout`.
---@class FaceEntity: BehaviourNode
FaceEntity = Class(BehaviourNode, function(self, inst, getfn, keepfn, timeout, alert_state)
    BehaviourNode._ctor(self, "FaceEntity")
    self.inst, self.getfn, self.keepfn = inst, getfn, keepfn
    self.timeout, self.customalert = timeout, alert_state
end)

function FaceEntity:Watch()
    local inst, target = self.inst, self.target
    if inst.sg:HasStateTag("idle") and not inst.sg:HasStateTag("alert") then
        local alert = self.customalert or "alert"
        if inst.sg:HasState(alert) then
            inst.sg:GoToState(alert)
        end
    end
    if GetTime() - self.starttime > (self.timeout or math.huge) then
        return SUCCESS
    elseif not (target:IsValid() and self.keepfn(inst, target)) then
        return FAILED
    elseif inst.sg:HasStateTag("canrotate") then
        inst:FacePoint(target:GetPosition())
    end
    self:Sleep(THINK_PERIOD)
    return RUNNING
end

function FaceEntity:Visit()
    if self.status == READY then
        self.target, self.starttime = self.getfn(self.inst), GetTime()
        self.status = self.target and RUNNING or FAILED
        local locomotor = self.inst.components.locomotor
        if self.target and locomotor ~= nil then
            locomotor:Stop()
        end
    end
    if self.status == RUNNING then
        self.status = self:Watch()
    end
end
