local component = require("dstsim/component")

---@class Lighter
local Lighter = component.tagging("lighter")

component.setters(Lighter, { SetOnLightFn = "onlight" })

---@type fun(self: Lighter, target: table, doer?: table)
function Lighter:Light(target, doer)
    if target.components.burnable and not target:HasAnyTag("fueldepleted", "INLIMBO") then
        target.components.burnable:Ignite(nil, self.inst, doer)
        component.callback(self, "onlight", target)
    end
    target:PushEvent("onlighterlight")
end

return Lighter
