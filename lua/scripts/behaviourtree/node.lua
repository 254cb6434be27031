SUCCESS, FAILED, READY, RUNNING = "SUCCESS", "FAILED", "READY", "RUNNING"

local NO_CHILDREN = {}

local function CallChildren(node, method)
    for _, child in ipairs(node.children or NO_CHILDREN) do
        child[method](child)
    end
end

---The base of every node. `Visit` does the work and leaves the outcome in `status`.
---@class BehaviourNode
---@field name string
---@field children BehaviourNode[]?
---@field parent BehaviourNode?
---@field status string
---@field lastresult string the status at the end of the latest update
BehaviourNode = Class(function(self, name, children)
    self.name, self.children = name or "", children
    self.status, self.lastresult = READY, READY
    for _, child in ipairs(children or NO_CHILDREN) do
        child.parent = self
    end
end)

function BehaviourNode:Visit()
    self.status = FAILED
end

function BehaviourNode:SaveStatus()
    self.lastresult = self.status
    CallChildren(self, "SaveStatus")
end

---Ends an update: whatever has finished becomes ready to run again.
function BehaviourNode:Step()
    if self.status == RUNNING then
        CallChildren(self, "Step")
    else
        self:Reset()
    end
end

function BehaviourNode:Reset()
    if self.status ~= READY then
        self.status = READY
        CallChildren(self, "Reset")
    end
end

---Lets the node and its descendants release their listeners, through `OnStop`.
function BehaviourNode:Stop()
    if self.OnStop ~= nil then
        self:OnStop()
    end
    CallChildren(self, "Stop")
end

---@param fn fun(ancestor: BehaviourNode) called nearest first
function BehaviourNode:DoToParents(fn)
    local ancestor = self.parent
    while ancestor ~= nil do
        fn(ancestor)
        ancestor = ancestor.parent
    end
end

---Says that a running leaf needs no visit for a while. It may still get one.
---@param seconds number
function BehaviourNode:Sleep(seconds)
    self.nextupdatetime = GetTime() + seconds
end

---@return number? seconds until this node itself needs a visit
function BehaviourNode:GetSleepTime()
    if self.status == RUNNING and self.children == nil then
        return math.max(0, (self.nextupdatetime or 0) - GetTime())
    end
end

---@return number? seconds until this node or a running descendant needs a visit
function BehaviourNode:GetTreeSleepTime()
    local soonest = self:GetSleepTime()
    for _, child in ipairs(self.children or NO_CHILDREN) do
        local wait = child.status == RUNNING and child:GetTreeSleepTime()
        if wait then
            soonest = math.min(wait, soonest or wait)
        end
    end
    return soonest
end

---@return string detail shown beside a running node
function BehaviourNode.DBString()
    return ""
end

---@return string
function BehaviourNode:GetString()
    local detail = self.status == RUNNING and self:DBString() or ""
    return ("%s - %s <%s> (%s)"):format(self.name, self.status, self.lastresult, detail)
end

---@param indent string?
---@return string
function BehaviourNode:GetTreeString(indent)
    indent = indent or ""
    local lines = { ("%s%s>%.2f\n"):format(indent, self:GetString(), self:GetTreeSleepTime() or 0) }
    for _, child in ipairs(self.children or NO_CHILDREN) do
        lines[#lines + 1] = child:GetTreeString(indent .. "   >")
    end
    return table.concat(lines)
end
