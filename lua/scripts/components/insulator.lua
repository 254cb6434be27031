local component = require("dstsim/component")

---How well an item keeps off cold or heat. The library has no body temperature for it to act on.
---@class Insulator
local Insulator = Class(function(self, inst)
    self.inst, self.insulation, self.type = inst, 0, SEASONS.WINTER
end)

component.setters(Insulator, { SetInsulation = "insulation" })
component.getters(Insulator, { GetType = "type" })

function Insulator:SetSummer()
    self.type = SEASONS.SUMMER
end

function Insulator:SetWinter()
    self.type = SEASONS.WINTER
end

---@return number insulation, string season
function Insulator:GetInsulation()
    return self.insulation, self.type
end

return Insulator
