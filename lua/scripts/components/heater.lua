local component = require("dstsim/component")

---@class Heater
local Heater = component.tagging("HASHEATER", function(self)
    self.exothermic, self.endothermic, self.carriedheatmultiplier = true, false, 1
end)

component.setters(Heater, { SetThermics = "exothermic endothermic" })
component.getters(Heater, { IsExothermic = "exothermic", IsEndothermic = "endothermic" })

---@type fun(self: Heater, observer: table): number?
function Heater:GetHeat(observer)
    return component.callback(self, "heatfn", observer) or self.heat
end

return Heater
