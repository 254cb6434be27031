local component = require("dstsim/component")

---@class FiniteUses
local FiniteUses = Class(function(self, inst)
    self.inst, self.total, self.current, self.consumption = inst, 100, 100, {}
end)

component.setters(FiniteUses, {
    SetMaxUses = "total",
    SetOnFinished = "onfinished",
    SetDoesNotStartFull = "doesnotstartfull",
    SetIgnoreCombatDurabilityLoss = "ignorecombatdurabilityloss",
})
component.getters(FiniteUses, { GetUses = "current", IgnoresCombatDurabilityLoss = "ignorecombatdurabilityloss" })

---@type fun(self: FiniteUses, action: Action, uses: number)
function FiniteUses:SetConsumption(action, uses)
    self.consumption[action] = uses
end

---@param uses number
function FiniteUses:SetUses(uses)
    local had_some = self.current > 0
    self.current = math.max(0, uses)
    self.inst:AddOrRemoveTag("usesdepleted", uses <= 0)
    self.inst:PushEvent("percentusedchange", { percent = self:GetPercent() })
    if had_some and uses <= 0 then
        component.callback(self, "onfinished")
    end
end

---@param uses? number
function FiniteUses:Use(uses)
    self:SetUses(self.current - (uses or 1))
end

---@param uses number
function FiniteUses:Repair(uses)
    self:SetUses(math.min(self.total, self.current + uses))
end

---@param action Action
function FiniteUses:OnUsedAsItem(action)
    if self.consumption[action] then
        self:Use(self.consumption[action])
    end
end

---@return number
function FiniteUses:GetPercent()
    return self.current / self.total
end

---@param share number
function FiniteUses:SetPercent(share)
    self:SetUses(share * self.total)
end

function FiniteUses:OnSave()
    return (self.current ~= self.total or self.doesnotstartfull) and { uses = self.current } or nil
end

function FiniteUses:OnLoad(data)
    self:SetUses(data.uses or self.current)
end

return FiniteUses
