local FADE_PER_SECOND = 1

local function Apply(self)
    local inst = self.inst
    inst.AnimState:OverrideMultColour(1, 1, 1, self.alpha)
    if inst.SoundEmitter ~= nil then
        inst.SoundEmitter:OverrideVolumeMultiplier(self.alpha / self.most_alpha)
    end
end

---Fades an entity in as the local player's sanity falls.
---@class TransparentOnSanity
---@field calc_percent_fn (fun(inst: table, player: table): number?)? takes the place of the lost share of sanity
---@field onalphachangedfn fun(inst: table, alpha: number, most_alpha: number)?
local TransparentOnSanity = Class(function(self, inst)
    self.inst = inst
    self.alpha, self.most_alpha = 0, 0.4
    self.offset = math.random()
    self.osc_speed, self.osc_amp = 0.25 + 2 * math.random(), 0.25
    Apply(self)
    inst.AnimState:UsePointFiltering(true)
end)

local function Visibility(self, player)
    local custom = self.calc_percent_fn ~= nil and self.calc_percent_fn(self.inst, player)
    if custom then
        return custom
    end
    local sanity = player.replica.sanity
    return sanity ~= nil and sanity:IsInsanityMode() and 1 - sanity:GetPercent() or 0
end

---The misspelling is the game's.
---@return number
function TransparentOnSanity:CalcaulteTargetAlpha()
    if ThePlayer == nil then
        return 0
    end
    local combat = self.inst.replica.combat
    if combat ~= nil and combat:GetTarget() == ThePlayer then
        return self.most_alpha
    end
    local wave = 1 + self.osc_amp * (math.sin(self.offset * self.osc_speed) - 1)
    return Visibility(self, ThePlayer) * self.most_alpha * wave
end

---@param dt number seconds
---@param force boolean? jump to the target, and apply it even if nothing changed
function TransparentOnSanity:DoUpdate(dt, force)
    self.offset = self.offset + dt
    local target = self:CalcaulteTargetAlpha()
    self.target_alpha = target
    if target == self.alpha and not force then
        return
    end
    local step = force and math.huge or dt * FADE_PER_SECOND
    self.alpha = math.min(math.max(target, self.alpha - step), self.alpha + step)
    Apply(self)
    if self.onalphachangedfn ~= nil then
        self.onalphachangedfn(self.inst, self.alpha, self.most_alpha)
    end
end

function TransparentOnSanity:ForceUpdate()
    self:DoUpdate(0, true)
end

---@param dt number seconds
function TransparentOnSanity:OnUpdate(dt)
    self:DoUpdate(dt, false)
end

function TransparentOnSanity:OnEntityWake()
    self.inst:StartUpdatingComponent(self)
    self:ForceUpdate()
end

function TransparentOnSanity:OnEntitySleep()
    self.inst:StopUpdatingComponent(self)
end

---@return string
function TransparentOnSanity:GetDebugString()
    return "alpha = " .. self.alpha
end

return TransparentOnSanity
