---A node with one child.
---@class DecoratorNode: BehaviourNode
DecoratorNode = Class(BehaviourNode, function(self, name, child)
    BehaviourNode._ctor(self, name or "Decorator", { child })
end)

local function VisitOnlyChild(node)
    local child = node.children[1]
    child:Visit()
    return child.status
end

local function Translator(name, translation)
    local class = Class(DecoratorNode, function(self, child)
        DecoratorNode._ctor(self, name, child)
    end)
    function class:Visit()
        local status = VisitOnlyChild(self)
        self.status = translation[status] or status
    end
    return class
end

NotDecorator = Translator("Not", { [SUCCESS] = FAILED, [FAILED] = SUCCESS })
FailIfRunningDecorator = Translator("FailIfRunning", { [RUNNING] = FAILED })
FailIfSuccessDecorator = Translator("FailIfSuccess", { [SUCCESS] = FAILED })

---Starts its child at most once in `latchduration` seconds, which may be given as a function of the entity.
---@class LatchNode: DecoratorNode
LatchNode = Class(DecoratorNode, function(self, inst, latchduration, child)
    DecoratorNode._ctor(self, "Latch (" .. tostring(latchduration) .. ")", child)
    self.inst, self.latchduration = inst, latchduration
    self.reopens_at = -math.huge
end)

function LatchNode:Visit()
    if self.status == READY and GetTime() > self.reopens_at then
        self.reopens_at = GetTime() + FunctionOrValue(self.latchduration, self.inst)
        self.status = RUNNING
    end
    self.status = self.status == RUNNING and VisitOnlyChild(self) or FAILED
end

---Fails until `event` is pushed on the entity, then runs its child. The event's data is kept in `data`.
---@class EventNode: DecoratorNode
EventNode = Class(DecoratorNode, function(self, inst, event, child, priority)
    DecoratorNode._ctor(self, "Event(" .. event .. ")", child)
    self.inst, self.event, self.priority = inst, event, priority or 0
    self.eventfn = function(_, data)
        self:OnEvent(data)
    end
    inst:ListenForEvent(event, self.eventfn)
end)

function EventNode:OnStop()
    self.inst:RemoveEventCallback(self.event, self.eventfn)
end

---@param data any
function EventNode:OnEvent(data)
    self.children[1]:Reset()
    self.triggered, self.data = true, data
    self:DoToParents(function(ancestor)
        if ancestor:is_a(PriorityNode) then
            ancestor:DecideSoon()
        end
    end)
    if self.inst.brain ~= nil then
        self.inst.brain:ForceUpdate()
    end
end

function EventNode:Reset()
    self.triggered = false
    BehaviourNode.Reset(self)
end

function EventNode:Visit()
    self.status = self.triggered and VisitOnlyChild(self) or FAILED
end
