local component = require("dstsim/component")

---Slows the spoiling of what its entity holds.
---@class Preserver
local Preserver = Class(function(self, inst)
    self.inst, self.perish_rate_multiplier = inst, 1
end)

component.setters(Preserver, { SetPerishRateMultiplier = "perish_rate_multiplier" })

---@type fun(self: Preserver, item: table): number
function Preserver:GetPerishRateMultiplier(item)
    return FunctionOrValue(self.perish_rate_multiplier, self.inst, item) or 1
end

return Preserver
