---@class WorkMultiplier
local WorkMultiplier = require("dstsim/keyed_multipliers")("actions", "Multiplier")

local add = WorkMultiplier.AddMultiplier

---@type fun(self: WorkMultiplier, action: Action, multiplier: number, source: any)
function WorkMultiplier:AddMultiplier(action, multiplier, source)
    add(self, action, source, multiplier)
end

---@type fun(self: WorkMultiplier, action: Action): number
function WorkMultiplier:GetMultiplier(action)
    return self.actions[action] and self.actions[action]:Get() or 1
end

return WorkMultiplier
