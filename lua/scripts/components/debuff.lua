local component = require("dstsim/component")

---The entity that stands for a lasting effect on another.
---@class Debuff
local Debuff = Class(function(self, inst)
    self.inst = inst
end)

component.setters(Debuff, { SetAttachedFn = "onattachedfn", SetDetachedFn = "ondetachedfn", SetExtendedFn = "onextendedfn" })

function Debuff:AttachTo(name, target, symbol, offset, data)
    self.name, self.target = name, target
    component.callback(self, "onattachedfn", target, symbol, offset, data)
end

function Debuff:Extend(symbol, offset, data)
    component.callback(self, "onextendedfn", self.target, symbol, offset, data)
end

function Debuff:OnDetach()
    local target = self.target
    self.name, self.target = nil, nil
    component.callback(self, "ondetachedfn", target)
end

function Debuff:Stop()
    component.ask(self.target, "debuffable", "RemoveDebuff", self.name)
end

return Debuff
