-- Visits children from where the node left off, for as long as they end in `go_on`.
-- Gives the status that stopped the run, or `go_on` if none did.
local function VisitInTurn(node, go_on)
    if node.status ~= RUNNING then
        node.idx = 1
    end
    for index = node.idx, #node.children do
        local child = node.children[index]
        node.idx = index
        child:Visit()
        if child.status == RUNNING or child.status == (go_on == SUCCESS and FAILED or SUCCESS) then
            return child.status
        end
    end
    return go_on
end

local InTurnNode = Class(BehaviourNode, function(self, name, children)
    self.idx = 1
    BehaviourNode._ctor(self, name, children)
end)

function InTurnNode:DBString()
    return tostring(self.idx)
end

---Runs its children in order, and fails at the first that fails.
---@class SequenceNode: BehaviourNode
SequenceNode = Class(InTurnNode, function(self, children)
    InTurnNode._ctor(self, "Sequence", children)
end)

function SequenceNode:Visit()
    self.status = VisitInTurn(self, SUCCESS)
end

---Runs its children in order, and succeeds at the first that succeeds.
---@class SelectorNode: BehaviourNode
SelectorNode = Class(InTurnNode, function(self, children)
    InTurnNode._ctor(self, "Selector", children)
end)

function SelectorNode:Visit()
    self.status = VisitInTurn(self, FAILED)
end

---Repeats a sequence until a child fails, or `maxreps` times. One visit makes one round at most.
---@class LoopNode: BehaviourNode
LoopNode = Class(InTurnNode, function(self, children, maxreps)
    self.maxreps, self.rep = maxreps, 0
    InTurnNode._ctor(self, "Sequence", children)
end)

function LoopNode:Visit()
    if self.status ~= RUNNING then
        self.rep = 0
    end
    self.status = VisitInTurn(self, SUCCESS)
    if self.status == SUCCESS then
        self.rep = self.rep + 1
        if self.rep < (self.maxreps or math.huge) then
            self:Reset()
            self.idx, self.status = 1, RUNNING
        end
    end
end

---Runs one child picked at random, passing over those that fail at once.
---@class RandomNode: BehaviourNode
RandomNode = Class(InTurnNode, function(self, children)
    InTurnNode._ctor(self, "Random", children)
end)

function RandomNode:Visit()
    local count = #self.children
    local tries = 1
    if self.status ~= RUNNING then
        self.idx, tries = math.random(count), count
    end
    for _ = 1, tries do
        local child = self.children[self.idx]
        child:Visit()
        self.status = child.status
        if self.status ~= FAILED then
            return
        end
        self.idx = self.idx % count + 1
    end
end

---Runs all children together. It fails when one fails and succeeds when all have. Conditions are asked at every visit.
---@class ParallelNode: BehaviourNode
ParallelNode = Class(BehaviourNode, function(self, children, name)
    BehaviourNode._ctor(self, name or "Parallel", children)
end)

-- A child that has succeeded must stay so while its siblings run.
function ParallelNode:Step()
    if self.status ~= RUNNING then
        self:Reset()
    end
end

function ParallelNode:Visit()
    local running = 0
    for _, child in ipairs(self.children) do
        if child.status ~= SUCCESS or child:is_a(ConditionNode) then
            child:Visit()
        end
        if child.status == FAILED then
            self.status = FAILED
            return
        elseif child.status == RUNNING then
            running = running + 1
        end
    end
    local finished = running == 0 or (self.stoponanycomplete and running < #self.children)
    self.status = finished and SUCCESS or RUNNING
end

---A parallel node that succeeds as soon as one child has.
---@class ParallelNodeAny: ParallelNode
ParallelNodeAny = Class(ParallelNode, function(self, children)
    self.stoponanycomplete = true
    ParallelNode._ctor(self, children, "Parallel(Any)")
end)

---Runs `node` for as long as `condition` holds.
---@param condition fun(): any
---@param name string
---@param node BehaviourNode
---@return ParallelNode
function WhileNode(condition, name, node)
    local guard = ConditionNode(condition, name)
    return ParallelNode({ guard, node })
end

---Runs `node` to its end if `condition` holds at the start.
---@param condition fun(): any
---@param name string
---@param node BehaviourNode
---@return SequenceNode
function IfNode(condition, name, node)
    local guard = ConditionNode(condition, name)
    return SequenceNode({ guard, node })
end

---Starts `node` when `start` holds, and runs it for as long as `continue` does.
---@param start fun(): any
---@param continue fun(): any
---@param name string
---@param node BehaviourNode
---@return ParallelNode
function IfThenDoWhileNode(start, continue, name, node)
    local guard = MultiConditionNode(start, continue, name)
    return ParallelNode({ guard, node })
end
