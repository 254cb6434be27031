local component = require("dstsim/component")

local PERIOD = 0.5

---Spreads a fire's heat to what stands near, and hurts what stands in it.
---@class Propagator
local Propagator = Class(function(self, inst)
    self.inst, self.currentheat, self.flashpoint, self.heatoutput = inst, 0, 100, 5
    self.propagaterange, self.damagerange, self.decayrate = 3, 3, 1
    self.acceptsheat, self.damages, self.spreading = false, false, false
end)

component.setters(Propagator, { SetOnFlashPoint = "onflashpoint" })

---@param amount number
function Propagator:AddHeat(amount)
    local cooled = self.decayrate * (GetTime() - (self._lastheated or GetTime()))
    self.currentheat, self._lastheated = math.max(0, self.currentheat - cooled) + amount, GetTime()
    if self.acceptsheat and self.currentheat > self.flashpoint then
        self.currentheat = 0
        component.callback(self, "onflashpoint")
    end
end

local function spread(inst, self)
    local x, y, z = inst.Transform:GetWorldPosition()
    for _, near in ipairs(TheSim:FindEntities(x, y, z, self.propagaterange, nil, { "INLIMBO" })) do
        if near:IsValid() and self.damages and inst:IsNear(near, self.damagerange) then
            component.ask(near, "health", "DoFireDamage", self.heatoutput * PERIOD)
        end
        if near:IsValid() and near ~= inst then
            component.ask(near, "propagator", "AddHeat", self.heatoutput * PERIOD)
        end
    end
end

function Propagator:StartSpreading()
    self.spreading = true
    component.replace_task(self, "task", self.inst:DoPeriodicTask(PERIOD, spread, nil, self))
end

function Propagator:StopSpreading()
    self.spreading = false
    component.replace_task(self, "task")
end
Propagator.OnRemoveFromEntity = Propagator.StopSpreading

return Propagator
