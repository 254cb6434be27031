local component = require("dstsim/component")

---@class Fuel
local Fuel = Class(function(self, inst)
    self.inst = inst
    self.fuelvalue, self.fueltype = 1, FUELTYPE.BURNABLE
end, nil, { fueltype = component.value_tag("%s_fuel") })

component.setters(Fuel, { SetOnTakenFn = "ontaken" })

---@param taker table
function Fuel:Taken(taker)
    self.inst:PushEvent("fueltaken", { taker = taker })
    component.callback(self, "ontaken", taker)
end

function Fuel:OnRemoveFromEntity()
    self.fueltype = nil
end

return Fuel
