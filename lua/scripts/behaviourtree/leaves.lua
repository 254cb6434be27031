---Succeeds if `fn` says yes, and fails otherwise.
---@class ConditionNode: BehaviourNode
ConditionNode = Class(BehaviourNode, function(self, fn, name)
    self.fn = fn
    BehaviourNode._ctor(self, name or "Condition")
end)

function ConditionNode:Visit()
    self.status = self.fn() and SUCCESS or FAILED
end

---A condition with one test to begin holding, and another to go on holding.
---@class MultiConditionNode: ConditionNode
MultiConditionNode = Class(ConditionNode, function(self, start, continue, name)
    ConditionNode._ctor(self, function()
        local test = self.running and continue or start
        self.running = test() and true or false
        return self.running
    end, name)
end)

---Runs until `fn` says yes.
---@class ConditionWaitNode: BehaviourNode
ConditionWaitNode = Class(BehaviourNode, function(self, fn, name)
    self.fn = fn
    BehaviourNode._ctor(self, name or "Wait")
end)

function ConditionWaitNode:Visit()
    self.status = self.fn() and SUCCESS or RUNNING
end

---Calls `action` and succeeds.
---@class ActionNode: BehaviourNode
ActionNode = Class(BehaviourNode, function(self, action, name)
    self.action = action
    BehaviourNode._ctor(self, name or "ActionNode")
end)

function ActionNode:Visit()
    self.action()
    self.status = SUCCESS
end

---Succeeds after `time` seconds, which may be given as a function.
---@class WaitNode: BehaviourNode
WaitNode = Class(BehaviourNode, function(self, time)
    self.wait_time = time
    BehaviourNode._ctor(self, "Wait")
end)

function WaitNode:DBString()
    return ("%.2f"):format(self.wake_time - GetTime())
end

function WaitNode:Visit()
    if self.status ~= RUNNING then
        self.wake_time = GetTime() + FunctionOrValue(self.wait_time)
    end
    local left = self.wake_time - GetTime()
    self.status = left > 0 and RUNNING or SUCCESS
    self:Sleep(left)
end
