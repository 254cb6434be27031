---Runs the first child that does not fail, and decides again every `period` seconds (1 by default).
---@class PriorityNode: BehaviourNode
---@field period number
---@field idx integer? the child that is running
---@field lasttime number? when it last decided
PriorityNode = Class(BehaviourNode, function(self, children, period)
    self.period = period or 1
    BehaviourNode._ctor(self, "Priority", children)
end)

---Makes the next visit decide afresh.
function PriorityNode:DecideSoon()
    self.lasttime = nil
end

function PriorityNode:TimeToDecision()
    return self.lasttime ~= nil and self.lasttime + self.period - GetTime() or -math.huge
end

function PriorityNode:GetSleepTime()
    if self.status == READY then
        return 0
    end
    return self.status == RUNNING and math.max(0, self:TimeToDecision()) or nil
end

function PriorityNode:DBString()
    return ("execute %d, eval in %.2f"):format(self.idx or -1, math.max(0, self:TimeToDecision()))
end

function PriorityNode:Reset()
    self.idx = nil
    BehaviourNode.Reset(self)
end

-- A triggered event may take over from a running one that comes before it, if its priority is no lower.
local function Interrupts(child, chosen)
    return child.triggered and chosen:is_a(EventNode) and child.priority >= chosen.priority
end

function PriorityNode:Decide()
    self.lasttime = GetTime()
    local previous = self.children[self.idx]
    local chosen
    self.status = FAILED
    for index, child in ipairs(self.children) do
        if chosen == nil or (chosen == previous and Interrupts(child, chosen)) then
            if child.status ~= RUNNING and child.status ~= READY and not child.triggered then
                child:Reset()
            end
            child:Visit()
            if child.status == RUNNING or child.status == SUCCESS then
                if chosen ~= nil then
                    chosen:Reset()
                end
                chosen, self.idx, self.status = child, index, child.status
            end
        else
            child:Reset()
        end
    end
end

function PriorityNode:Visit()
    local current = self.children[self.idx]
    if self:TimeToDecision() < 0 then
        self:Decide()
    elseif current ~= nil and current.status == RUNNING then
        current:Visit()
        self.status = current.status
        if self.status ~= RUNNING then
            self:DecideSoon()
        end
    end
end
