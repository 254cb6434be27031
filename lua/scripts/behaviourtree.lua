-- Behaviour trees. The node classes and the four statuses are globals, as mods expect.

require("behaviourtree/node")
require("behaviourtree/leaves")
require("behaviourtree/composites")
require("behaviourtree/decorators")
require("behaviourtree/priority")

---@class BT
---@field inst table
---@field root BehaviourNode
BT = Class(function(self, inst, root)
    self.inst = inst
    self.root = root
end)

---Asks for an update on the next tick, whatever the nodes are waiting for.
function BT:ForceUpdate()
    self.forceupdate = true
end

function BT:Update()
    local root = self.root
    root:Visit()
    root:SaveStatus()
    root:Step()
    self.forceupdate = false
end

function BT:Reset()
    self.root:Reset()
end

function BT:Stop()
    self.root:Stop()
end

---@return number? seconds until the tree needs an update; nil if only an event can change it
function BT:GetSleepTime()
    return self.forceupdate and 0 or self.root:GetTreeSleepTime()
end

function BT:__tostring()
    return self.root:GetTreeString()
end
