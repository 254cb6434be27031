---Carries out the buffered action that `getactionfn(inst)` gives, and ends as that action does.
---@class DoAction: BehaviourNode
DoAction = Class(BehaviourNode, function(self, inst, getactionfn, name, run, timeout)
    BehaviourNode._ctor(self, name or "DoAction")
    self.inst, self.getactionfn, self.shouldrun, self.timeout = inst, getactionfn, run, timeout
end)

function DoAction:Begin()
    local action = self.getactionfn(self.inst)
    self.action, self.pendingstatus, self.time = action, nil, GetTime()
    if not action then
        return FAILED
    end
    local function Report(status)
        return function()
            if self.action == action then
                self.pendingstatus = status
            end
        end
    end
    action:AddSuccessAction(Report(SUCCESS))
    action:AddFailAction(Report(FAILED))
    self.inst.components.locomotor:PushAction(action, FunctionOrValue(self.shouldrun))
    return RUNNING
end

function DoAction:Visit()
    if self.status == READY then
        self.status = self:Begin()
    end
    if self.status == RUNNING then
        local overdue = GetTime() - self.time > (self.timeout or math.huge)
        self.status = self.pendingstatus or (overdue or not self.action:IsValid()) and FAILED or RUNNING
    end
end
