local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

local FADE_DELAY = 2

---@class Health
local Health = Class(function(self, inst)
    self.inst = inst
    self.maxhealth, self.minhealth, self.currenthealth, self.penalty = 100, 0, 100, 0
    self.invincible, self.nofadeout, self.canheal, self.canmurder = false, false, true, true
    self.absorb, self.playerabsorb, self.fire_damage_scale = 0, 0, 1
    self.externalabsorbmodifiers = SourceModifierList(inst, 0, SourceModifierList.additive)
    self.externalfiredamagemultipliers = SourceModifierList(inst)
end, nil, {
    maxhealth = function(self, value)
        self.inst.replica.health:SetMax(value)
    end,
    currenthealth = function(self, value)
        self.inst.replica.health:SetCurrent(value)
        self.inst:AddOrRemoveTag("isdead", value <= 0)
    end,
})

component.setters(Health, {
    SetMinHealth = "minhealth",
    SetCurrentHealth = "currenthealth",
    SetAbsorptionAmount = "absorb",
    SetAbsorptionAmountFromPlayer = "playerabsorb",
    SetMaxDamageTakenPerHit = "maxdamagetakenperhit",
})
component.getters(Health, { GetPenaltyPercent = "penalty" })

---Also heals fully.
---@param amount number
function Health:SetMaxHealth(amount)
    self.maxhealth, self.currenthealth = amount, amount
    self:ForceUpdateHUD(true)
end

---@return number
function Health:GetMaxWithPenalty()
    return self.maxhealth * (1 - self.penalty)
end

---@return number
function Health:GetPercent()
    return self.currenthealth / self.maxhealth
end

---@return number
function Health:GetPercentWithPenalty()
    return self.currenthealth / self:GetMaxWithPenalty()
end

---@return boolean
function Health:IsDead()
    return self.currenthealth <= 0
end

---@return boolean
function Health:IsHurt()
    return self.currenthealth < self:GetMaxWithPenalty()
end

---@return boolean
function Health:IsInvincible()
    return self.invincible or self.inst.sg ~= nil and self.inst.sg:HasStateTag("temp_invincible")
end

---@param invincible boolean
function Health:SetInvincible(invincible)
    self.invincible = invincible
    self.inst:PushEvent("invincibletoggle", { invincible = invincible })
end

---@param share number of the maximum that cannot be healed
function Health:SetPenalty(share)
    self.penalty = math.clamp(share, 0, TUNING.MAXIMUM_HEALTH_PENALTY)
end

---@param change number
function Health:DeltaPenalty(change)
    self:SetPenalty(self.penalty + change)
    self:ForceUpdateHUD(false)
end

---@param overtime? boolean
function Health:ForceUpdateHUD(overtime)
    self:DoDelta(0, overtime, nil, true, nil, true)
end

local function die(self, cause, afflicter)
    local inst = self.inst
    TheWorld:PushEvent("entity_death", { inst = inst, cause = cause, afflicter = afflicter })
    inst:PushEvent("death", { cause = cause, afflicter = afflicter })
    if not (self.nofadeout or inst.sg and inst.sg:HasState("corpse")) then
        inst.persists = false
        inst:AddTag("NOCLICK")
        inst:DoTaskInTime(self.destroytime or FADE_DELAY, ErodeAway)
    end
end

---@param value number
---@param cause? string
---@param afflicter? table
function Health:SetVal(value, cause, afflicter)
    local was_alive = not self:IsDead()
    self.currenthealth = math.clamp(value, self.minhealth, self:GetMaxWithPenalty())
    if value <= self.minhealth then
        self.inst:PushEvent("minhealth", { cause = cause, afflicter = afflicter })
    end
    if was_alive and self:IsDead() then
        die(self, cause, afflicter)
    end
end

---@param share number
function Health:SetPercent(share, overtime, cause)
    self:SetVal(share * self.maxhealth, cause)
    self:DoDelta(0, overtime, cause, true, nil, true)
end

local function absorbed(self, damage, afflicter)
    local own = self.absorb + (afflicter and afflicter:HasTag("player") and self.playerabsorb or 0)
    return damage * math.clamp(1 - own, 0, 1) * math.max(0, 1 - self.externalabsorbmodifiers:Get())
end

---@return number amount what was applied, after absorption
function Health:DoDelta(amount, overtime, cause, ignore_invincible, afflicter, ignore_absorb)
    if component.callback(self, "redirect", amount, overtime, cause, ignore_invincible, afflicter, ignore_absorb) then
        return 0
    elseif self:IsInvincible() and not ignore_invincible then
        return 0
    elseif amount < 0 and not ignore_absorb then
        amount = absorbed(self, amount, afflicter)
    end
    amount = component.callback(self, "deltamodifierfn", amount, overtime, cause, ignore_invincible, afflicter, ignore_absorb) or amount
    amount = math.max(amount, -(self.maxdamagetakenperhit or math.huge))
    local change = { oldpercent = self:GetPercent(), overtime = overtime, cause = cause, afflicter = afflicter, amount = amount }
    self:SetVal(self.currenthealth + amount, cause, afflicter)
    change.newpercent = self:GetPercent()
    self.inst:PushEvent("healthdelta", change)
    component.callback(self, "ondelta", change.oldpercent, change.newpercent, overtime, cause, afflicter, amount)
    return amount
end

---@return number
function Health:GetFireDamageScale()
    return self.fire_damage_scale * self.externalfiredamagemultipliers:Get()
end

---@param amount number
---@param doer? table
function Health:DoFireDamage(amount, doer)
    if self:DoDelta(-amount * self:GetFireDamageScale(), false, "fire", nil, doer) < 0 then
        self.inst:PushEvent("firedamage")
    end
end

local function kill(self, ignore_invincible)
    if not self:IsDead() then
        local cap = self.maxdamagetakenperhit
        self.maxdamagetakenperhit = nil
        self:DoDelta(-self.currenthealth, nil, nil, ignore_invincible, nil, true)
        self.maxdamagetakenperhit = cap
    end
end

function Health:Kill()
    kill(self, false)
end

---Kills even the invincible.
function Health:ForceKill()
    kill(self, true)
end

---@param amount number
---@param period number
function Health:StartRegen(amount, period)
    self:StopRegen()
    self.regen = { amount = amount, period = period }
    self.regen.task = self.inst:DoPeriodicTask(period, function()
        return self:IsDead() or self:DoDelta(self.regen.amount, true, "regen")
    end)
end

function Health:StopRegen()
    if self.regen then
        self.regen.task:Cancel()
        self.regen = nil
    end
end

function Health:OnRemoveFromEntity()
    self:StopRegen()
    self.inst:RemoveTag("isdead")
end

function Health:OnSave()
    return { health = self.currenthealth, penalty = self.penalty > 0 and self.penalty or nil }
end

function Health:OnLoad(data)
    self:SetPenalty(data.penalty or 0)
    self:SetVal(data.health or self.maxhealth * (data.percent or 1), "file_load")
    self:ForceUpdateHUD(true)
end

function Health:GetDebugString()
    return ("%2.2f / %2.2f"):format(self.currenthealth, self:GetMaxWithPenalty())
end

return Health
