local component = require("dstsim/component")

---How well an item keeps off rain, of which the library has none.
---@class Waterproofer
local Waterproofer = component.tagging("waterproofer", function(self)
    self.effectiveness = 1
end)

component.setters(Waterproofer, { SetEffectiveness = "effectiveness" })
component.getters(Waterproofer, { GetEffectiveness = "effectiveness" })

return Waterproofer
