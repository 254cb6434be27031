local component = require("dstsim/component")

---@class Cookable
local Cookable = component.tagging("cookable")

component.setters(Cookable, { SetOnCookedFn = "oncooked" })

---Cooking halves the spoilage so far.
---@type fun(self: Cookable, cooker: table, chef: table): table?
function Cookable:Cook(cooker, chef)
    component.callback(self, "oncooked", cooker, chef)
    local product = self.product and SpawnPrefab(FunctionOrValue(self.product, self.inst, cooker, chef))
    if self.inst.components.perishable then
        component.ask(product, "perishable", "SetPercent", (1 + self.inst.components.perishable:GetPercent()) / 2)
    end
    return product
end

return Cookable
