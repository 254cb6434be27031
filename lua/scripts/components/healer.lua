local component = require("dstsim/component")

---@class Healer
local Healer = Class(function(self, inst)
    self.inst, self.health = inst, TUNING.HEALING_SMALL
end)

component.setters(Healer, { SetHealthAmount = "health", SetOnHealFn = "onhealfn" })

---Uses one up.
---@type fun(self: Healer, target: table, doer?: table): true?
function Healer:Heal(target, doer)
    if target.components.health then
        target.components.health:DoDelta(self.health, false, self.inst.prefab)
        component.callback(self, "onhealfn", target, doer)
        local used = component.ask(self.inst, "stackable", "Get") or self.inst
        used:Remove()
        return true
    end
end

return Healer
