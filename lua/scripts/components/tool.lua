local component = require("dstsim/component")

---@class Tool
local Tool = component.tagging("tool", function(self)
    self.actions = {}
end)

---@type fun(self: Tool, action: Action, effectiveness?: number)
function Tool:SetAction(action, effectiveness)
    assert(TOOLACTIONS[action.id], "invalid tool action")
    self.actions[action] = effectiveness or 1
    self.inst:AddTag(action.id .. "_tool")
end

---@type fun(self: Tool, action: Action): boolean
function Tool:CanDoAction(action)
    return self.actions[action] ~= nil
end

---@type fun(self: Tool, action: Action): number
function Tool:GetEffectiveness(action)
    return self.actions[action] or 0
end

return Tool
