local component = require("dstsim/component")

---Hits everything near, again and again.
---@class Aura
local Aura = Class(function(self, inst)
    self.inst, self.radius, self.tickperiod, self.active, self.applying = inst, 3, 1, false, false
    self.auraexcludetags = { "noauradamage", "INLIMBO", "notarget", "noattack", "flight", "invisible", "playerghost" }
end)

local function set_applying(self, applying)
    if applying ~= self.applying then
        self.applying = applying
        self.inst:PushEvent(applying and "startaura" or "stopaura")
    end
end

function Aura:OnTick()
    local function accepts(target)
        return not self.auratestfn or self.auratestfn(self.inst, target)
    end
    set_applying(self, self.inst.components.combat:DoAreaAttack(self.inst, self.radius, nil, accepts, nil, self.auraexcludetags) > 0)
end

---@param enabled? boolean true by default
function Aura:Enable(enabled)
    self.active = enabled ~= false
    component.replace_task(self, "task", self.active and self.inst:DoPeriodicTask(self.tickperiod, function()
        self:OnTick()
    end) or nil)
    set_applying(self, self.active and self.applying)
end

return Aura
