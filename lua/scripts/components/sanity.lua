local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

local AURA_SOURCES, NOT_AURA_SOURCES = { "sanityaura" }, { "FX", "NOCLICK", "DECOR", "INLIMBO" }

local function replicate(self)
    local replica = self.inst.replica.sanity
    replica._isinsanitymode:set(self:IsInsanityMode())
    replica._issane:set(self:IsSane())
end

---@class Sanity
local Sanity = Class(function(self, inst)
    self.inst = inst
    self.max, self.current = 100, 100
    self.mode, self.sane, self.penalty, self.sanity_penalties = SANITY_MODE_INSANITY, true, 0, {}
    self.rate, self.rate_modifier, self.dapperness = 0, 1, 0
    self.dapperness_mult, self.night_drain_mult, self.neg_aura_mult = 1, 1, 1
    self.externalmodifiers = SourceModifierList(inst, 0, SourceModifierList.additive)
    self.neg_aura_modifiers = SourceModifierList(inst)
    self._lunacy_sources = SourceModifierList(inst, false, SourceModifierList.boolean)
    inst:StartUpdatingComponent(self)
end, nil, {
    max = function(self, value)
        self.inst.replica.sanity:SetMax(value)
    end,
    current = function(self, value)
        self.inst.replica.sanity:SetCurrent(value)
    end,
    mode = replicate,
    sane = replicate,
    inducedinsanity = replicate,
})

component.getters(Sanity, { GetSanityMode = "mode", GetPenaltyPercent = "penalty" })
component.setters(Sanity, {
    SetLightDrainImmune = "light_drain_immune",
    SetFullAuraImmunity = "sanity_aura_immune",
    SetNegativeAuraImmunity = "neg_aura_immune",
})

---@return boolean
function Sanity:IsInsanityMode()
    return self.mode == SANITY_MODE_INSANITY
end

---@return boolean
function Sanity:IsLunacyMode()
    return self.mode == SANITY_MODE_LUNACY
end

---@return boolean
function Sanity:IsSane()
    if self.inducedinsanity then
        return self:IsLunacyMode()
    end
    return self.sane == true
end

---@return boolean
function Sanity:IsInsane()
    return self:IsInsanityMode() and not self:IsSane()
end
Sanity.IsCrazy = Sanity.IsInsane

---@return boolean
function Sanity:IsEnlightened()
    return self:IsLunacyMode() and not self:IsSane()
end

---@return number
function Sanity:GetRealPercent()
    return self.current / self.max
end

---Induced insanity reads as 0.
---@return number
function Sanity:GetPercent()
    return self.inducedinsanity and 0 or self:GetRealPercent()
end

---@return number
function Sanity:GetMaxWithPenalty()
    return self.max * (1 - self.penalty)
end

---@return number
function Sanity:GetPercentWithPenalty()
    return self:GetPercent() / (1 - self.penalty)
end

---Also restores sanity fully.
---@param amount number
function Sanity:SetMax(amount)
    self.max, self.current = amount, amount
    self:DoDelta(0)
end

---@param share number
function Sanity:SetPercent(share, overtime)
    self:DoDelta(share * self.max - self.current, overtime)
end

---@param key any
---@param share? number of the maximum that is lost
function Sanity:AddSanityPenalty(key, share)
    self.sanity_penalties[key] = share
    local total = 0
    for _, penalty in pairs(self.sanity_penalties) do
        total = total + penalty
    end
    self.penalty = math.min(total, 1 - 5 / self.max)
    self:DoDelta(0)
end

---@param key any
function Sanity:RemoveSanityPenalty(key)
    self:AddSanityPenalty(key, nil)
end

---@param enabled boolean
---@param source string
function Sanity:EnableLunacy(enabled, source)
    self._lunacy_sources:SetModifier(self.inst, enabled, source)
    local mode = self._lunacy_sources:Get() and SANITY_MODE_LUNACY or SANITY_MODE_INSANITY
    if mode ~= self.mode then
        self.mode = mode
        self.inst:PushEvent("sanitymodechanged", { mode = mode })
        self:DoDelta(0)
    end
end

---@param source any
---@param induced? boolean
function Sanity:SetInducedInsanity(source, induced)
    self.inducedinsanity_sources = self.inducedinsanity_sources or {}
    self.inducedinsanity_sources[source] = induced or nil
    self.inducedinsanity = next(self.inducedinsanity_sources) and true or nil
    self:DoDelta(0)
    self.inst:PushEvent("inducedinsanity", self.inducedinsanity)
end

---The way back has a threshold of its own, so that the state does not flicker.
local function stays_sane(self)
    local share = self:GetRealPercent()
    if self:IsLunacyMode() then
        return self.sane and share < TUNING.SANITY_BECOME_ENLIGHTENED_THRESH or share <= TUNING.SANITY_LOSE_ENLIGHTENMENT_THRESH
    end
    return self.sane and share > TUNING.SANITY_BECOME_INSANE_THRESH or share >= TUNING.SANITY_BECOME_SANE_THRESH
end

---@param amount number
---@param overtime? boolean
function Sanity:DoDelta(amount, overtime)
    if self.redirect then
        return self.redirect(self.inst, amount, overtime)
    elseif self.ignore then
        return
    end
    local change = { oldpercent = self._oldpercent or self:GetPercent(), overtime = overtime, sanitymode = self.mode }
    self.current = math.clamp(self.current + amount, 0, self:GetMaxWithPenalty())
    self.sane = stays_sane(self)
    change.newpercent, self._oldpercent = self:GetPercent(), self:GetPercent()
    self.inst:PushEvent("sanitydelta", change)
    local state = self:IsSane() and "Sane" or self:IsInsane() and "Insane" or "Enlightened"
    if state ~= (self._announced or "Sane") then
        self._announced = state
        component.callback(self, "on" .. state)
        self.inst:PushEvent("go" .. state:lower())
    end
end

local function clothing_rate(self)
    local dapperness, inventory = self.dapperness, self.inst.components.inventory
    for _, item in pairs(inventory and inventory.equipslots or {}) do
        dapperness = dapperness + item.components.equippable:GetDapperness(self.inst)
    end
    return dapperness * self.dapperness_mult * TUNING.SANITY_DAPPERNESS
end

local function darkness_rate(self)
    if self.light_drain_immune or TheWorld.state.isday then
        return TUNING.SANITY_DAY_GAIN
    end
    local light = CanEntitySeeInDark(self.inst) and 0.9 or TheSim:GetLightAtPoint(self.inst.Transform:GetWorldPosition())
    local level = light > TUNING.SANITY_HIGH_LIGHT and "LIGHT" or light < TUNING.SANITY_LOW_LIGHT and "DARK" or "MID"
    return TUNING["SANITY_NIGHT_" .. level] * self.night_drain_mult
end

local function aura_rate(self)
    local total = 0
    local x, y, z = self.inst.Transform:GetWorldPosition()
    for _, source in ipairs(TheSim:FindEntities(x, y, z, TUNING.SANITY_AURA_SEACH_RANGE, AURA_SOURCES, NOT_AURA_SOURCES)) do
        local aura = source ~= self.inst and component.ask(source, "sanityaura", "GetAura", self.inst) or 0
        if aura < 0 then
            aura = self.neg_aura_immune and 0 or aura * self.neg_aura_mult * self.neg_aura_modifiers:Get()
        end
        total = total + aura
    end
    return self.sanity_aura_immune and 0 or total
end

---Works out the rate of change, and applies `dt` seconds of it.
---@param dt number
function Sanity:Recalc(dt)
    local rate = clothing_rate(self) + darkness_rate(self) + aura_rate(self) + self.externalmodifiers:Get()
    self.rate = (rate + (component.callback(self, "custom_rate_fn", dt) or 0)) * self.rate_modifier
    self:DoDelta(self.rate * dt, true)
end

function Sanity:OnUpdate(dt)
    if self.ignore or component.ask(self.inst, "health", "IsInvincible") then
        self.rate = 0
    else
        self:Recalc(dt)
    end
end
Sanity.LongUpdate = Sanity.OnUpdate

function Sanity:OnSave()
    return { current = self.current, sane = self.sane, mode = self.mode }
end

function Sanity:OnLoad(data)
    self.current, self.sane = data.current or self.max, data.sane ~= false
    self:DoDelta(0)
end

return Sanity
