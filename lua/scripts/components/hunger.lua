local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

local PERIOD = 1

---@class Hunger
local Hunger = Class(function(self, inst)
    self.inst = inst
    self.max, self.current = 100, 100
    self.hungerrate, self.hurtrate, self.burnrate, self.burning = 1, 1, 1, true
    self.burnratemodifiers = SourceModifierList(inst)
    self.updatetask = inst:DoPeriodicTask(PERIOD, function()
        self:DoDec(PERIOD)
    end)
end, nil, {
    max = function(self, value)
        self.inst.replica.hunger:SetMax(value)
    end,
    current = function(self, value)
        self.inst.replica.hunger:SetCurrent(value)
    end,
})

component.setters(Hunger, { SetRate = "hungerrate", SetKillRate = "hurtrate", SetOverrideStarveFn = "overridestarvefn" })

---Also fills the stomach.
---@param amount number
function Hunger:SetMax(amount)
    self.max, self.current = amount, amount
end

---@return number
function Hunger:GetPercent()
    return self.current / self.max
end

---@return boolean
function Hunger:IsStarving()
    return self.current <= 0
end

---@return boolean
function Hunger:IsPaused()
    return not self.burning
end

function Hunger:Pause()
    self.burning = false
end

function Hunger:Resume()
    self.burning = true
end

---@param value number
---@param overtime? boolean
function Hunger:SetCurrent(value, overtime)
    local before, was_starving = self.current, self:IsStarving()
    self.current = math.clamp(value, 0, self.max)
    local change = { oldpercent = before / self.max, newpercent = self:GetPercent(), delta = self.current - before }
    change.overtime = overtime
    self.inst:PushEvent("hungerdelta", change)
    if self:IsStarving() ~= was_starving then
        self.inst:PushEvent(was_starving and "stopstarving" or "startstarving")
    end
end

---@param share number
function Hunger:SetPercent(share, overtime)
    self:SetCurrent(share * self.max, overtime)
end

---@param amount number
function Hunger:DoDelta(amount, overtime, ignore_invincible)
    if ignore_invincible or not component.ask(self.inst, "health", "IsInvincible") then
        self:SetCurrent(self.current + amount, overtime)
    end
end

---@param seconds number
---@param harmless? boolean starving does not hurt
function Hunger:DoDec(seconds, harmless)
    if not self.burning then
        return
    elseif not self:IsStarving() then
        self:DoDelta(-seconds * self.hungerrate * self.burnrate * self.burnratemodifiers:Get(), true)
    elseif self.overridestarvefn and not harmless then
        self.overridestarvefn(self.inst, seconds)
    elseif not harmless then
        component.ask(self.inst, "health", "DoDelta", -seconds * self.hurtrate, true, "hunger")
    end
end

function Hunger:LongUpdate(dt)
    self:DoDec(dt, true)
end

function Hunger:OnRemoveFromEntity()
    self.updatetask:Cancel()
end

function Hunger:OnSave()
    return self.current ~= self.max and { hunger = self.current } or nil
end

function Hunger:OnLoad(data)
    self:SetCurrent(data.hunger or self.max)
end

return Hunger
