local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

---Wetness. It never rains in the library's world, so it only dries.
---@class Moisture
local Moisture = Class(function(self, inst)
    self.inst, self.moisture, self.maxmoisture, self.numSegs, self.wet = inst, 0, 100, 5, false
    self.baseDryingRate, self.maxDryingRate, self.maxMoistureRate, self.inherentWaterproofness = 0, 0.1, 0.75, 0
    self.waterproofnessmodifiers = SourceModifierList(inst, 0, SourceModifierList.additive)
end)

component.getters(Moisture, { GetMoisture = "moisture", GetMaxMoisture = "maxmoisture", IsWet = "wet" })
component.setters(Moisture, { SetInherentWaterproofness = "inherentWaterproofness" })

---@return number
function Moisture:GetMoisturePercent()
    return self.moisture / self.maxmoisture
end

---@param level number
function Moisture:SetMoistureLevel(level)
    local old = self.moisture
    self.moisture = math.clamp(level, 0, self.maxmoisture)
    self.wet = self:GetMoisturePercent() * self.numSegs >= 2
    self.inst[self.moisture > 0 and "StartUpdatingComponent" or "StopUpdatingComponent"](self.inst, self)
    self.inst:PushEvent("moisturedelta", { old = old, new = self.moisture })
end

---@param amount number
function Moisture:DoDelta(amount)
    self:SetMoistureLevel(self.moisture + amount)
end

---@param share number
function Moisture:SetPercent(share)
    self:SetMoistureLevel(share * self.maxmoisture)
end

function Moisture:OnUpdate(dt)
    self:DoDelta(-(self.baseDryingRate + self.maxDryingRate) * dt)
end
Moisture.LongUpdate = Moisture.OnUpdate

function Moisture:OnSave()
    return { moisture = self.moisture }
end

function Moisture:OnLoad(data)
    self:SetMoistureLevel(data.moisture or 0)
end

return Moisture
