local component = require("dstsim/component")

---@class Activatable
local Activatable = Class(function(self, inst)
    self.inst = inst
    self.inactive, self.quickaction, self.standingaction = true, false, false
end, nil, { inactive = component.flag_tag("inactive") })

---@type fun(self: Activatable, doer: table): boolean, string?
function Activatable:CanActivate(doer)
    if self.inactive and self.CanActivateFn then
        return self.CanActivateFn(self.inst, doer)
    end
    return self.inactive
end

---@type fun(self: Activatable, doer: table): boolean?, string?
function Activatable:DoActivate(doer)
    if self.OnActivate then
        self.inactive = false
        local done, reason = self.OnActivate(self.inst, doer)
        self.inst:PushEvent("onactivated", { doer = doer })
        return done, reason
    end
end

function Activatable:OnRemoveFromEntity()
    self.inactive = false
end

return Activatable
