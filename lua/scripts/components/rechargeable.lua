local component = require("dstsim/component")

---@class Rechargeable
local Rechargeable = component.tagging("rechargeable", function(self)
    self.total, self.current, self.chargetime = 180, 180, 30
end)

component.setters(Rechargeable, {
    SetMaxCharge = "total",
    SetChargeTime = "chargetime",
    SetOnChargedFn = "onchargedfn",
    SetOnDischargedFn = "ondischargedfn",
})
component.getters(Rechargeable, { GetCharge = "current", GetChargeTime = "chargetime", GetRechargeTime = "chargetime" })

---@return boolean
function Rechargeable:IsCharged()
    return self.current >= self.total
end

---@return number
function Rechargeable:GetPercent()
    return self.current / self.total
end

---@return number seconds
function Rechargeable:GetTimeToCharge()
    return (1 - self:GetPercent()) * self.chargetime
end

---@type fun(self: Rechargeable, charge: number, overtime?: boolean)
function Rechargeable:SetCharge(charge, overtime)
    local inst, was_charged = self.inst, self:IsCharged()
    self.current = math.clamp(charge, 0, self.total)
    inst[self:IsCharged() and "StopUpdatingComponent" or "StartUpdatingComponent"](inst, self)
    inst:PushEvent("rechargechange", { percent = self:GetPercent(), overtime = overtime })
    if self:IsCharged() ~= was_charged then
        component.callback(self, was_charged and "ondischargedfn" or "onchargedfn")
    end
end

---@param share number
function Rechargeable:SetPercent(share)
    self:SetCharge(share * self.total)
end

---@param seconds number until it is charged again
function Rechargeable:Discharge(seconds)
    self:SetChargeTime(seconds)
    self:SetCharge(0)
end

function Rechargeable:OnUpdate(dt)
    self:SetCharge(self.chargetime > 0 and self.current + dt * self.total / self.chargetime or self.total, true)
end

function Rechargeable:OnSave()
    return not self:IsCharged() and { chargetime = self.chargetime, current = self.current } or nil
end

function Rechargeable:OnLoad(data)
    self:SetChargeTime(data.chargetime)
    self:SetCharge(data.current)
end

return Rechargeable
