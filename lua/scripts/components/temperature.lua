local component = require("dstsim/component")

local HEAT_REACH, RECOVERY_RATE = 10, 5
local HEAT_SOURCES, NOT_HEAT_SOURCES = { "HASHEATER" }, { "INLIMBO" }

---Body heat, which drifts towards that of the air and of heaters nearby. Freezing and overheating hurt.
---@class Temperature
local Temperature = Class(function(self, inst)
    self.inst, self.current, self.overheattemp = inst, TUNING.STARTING_TEMP, TUNING.OVERHEAT_TEMP
    self.mintemp, self.maxtemp = TUNING.MIN_ENTITY_TEMP, TUNING.MAX_ENTITY_TEMP
    self.hurtrate = TUNING.WILSON_HEALTH / TUNING.FREEZING_KILL_TIME
    self.inherentinsulation, self.inherentsummerinsulation, self.totalmodifiers, self.rate = 0, 0, 0, 0
    inst:StartUpdatingComponent(self)
end)

component.getters(Temperature, { GetCurrent = "current", GetMax = "maxtemp" })
component.setters(Temperature, { SetFreezingHurtRate = "hurtrate", SetOverheatHurtRate = "overheathurtrate" })

---@return boolean
function Temperature:IsFreezing()
    return self.current < 0
end

---@return boolean
function Temperature:IsOverheating()
    return self.current > self.overheattemp
end

---@param degrees number
function Temperature:SetTemperature(degrees)
    local last, was_freezing, was_overheating = self.current, self:IsFreezing(), self:IsOverheating()
    self.current = degrees
    if self:IsFreezing() ~= was_freezing then
        self.inst:PushEvent(was_freezing and "stopfreezing" or "startfreezing")
    end
    if self:IsOverheating() ~= was_overheating then
        self.inst:PushEvent(was_overheating and "stopoverheating" or "startoverheating")
    end
    self.inst:PushEvent("temperaturedelta", { last = last, new = degrees })
end

---@param degrees number
function Temperature:DoDelta(degrees)
    self:SetTemperature(self.current + degrees)
end

---Holds the temperature there, until it is called with nil.
---@param degrees number?
function Temperature:SetTemp(degrees)
    self.settemp = degrees
    self:SetTemperature(degrees or self.current)
end

---@param name string
---@param degrees number? added to the temperature of the air
function Temperature:SetModifier(name, degrees)
    self.temperature_modifiers = self.temperature_modifiers or {}
    self.totalmodifiers = self.totalmodifiers - (self.temperature_modifiers[name] or 0) + (degrees or 0)
    self.temperature_modifiers[name] = degrees
end

---@param name string
function Temperature:RemoveModifier(name)
    self:SetModifier(name, nil)
end

---@return number winter, number summer
function Temperature:GetInsulation()
    local total = { winter = self.inherentinsulation, summer = self.inherentsummerinsulation }
    component.ask(self.inst, "inventory", "ForEachEquipment", function(item)
        local amount, season = component.ask(item, "insulator", "GetInsulation")
        total[season or "winter"] = total[season or "winter"] + (amount or 0)
    end)
    return math.max(0, total.winter), math.max(0, total.summer)
end

local function surroundings(self)
    local inst, degrees = self.inst, TheWorld.state.temperature + self.totalmodifiers
    local x, y, z = inst.Transform:GetWorldPosition()
    for _, source in ipairs(TheSim:FindEntities(x, y, z, HEAT_REACH, HEAT_SOURCES, NOT_HEAT_SOURCES)) do
        local heater = source.components.heater
        local heat = source ~= inst and heater and heater:GetHeat(inst)
        if heat then
            local felt = Lerp(heat, degrees, inst:GetDistanceSqToInst(source) / HEAT_REACH ^ 2)
            degrees = heater:IsEndothermic() and math.min(degrees, felt) or math.max(degrees, felt)
        end
    end
    return degrees
end

---Short of freezing and overheating, it changes by at most a degree a second, and insulation slows that.
function Temperature:OnUpdate(dt)
    if self.settemp or component.ask(self.inst, "health", "IsInvincible") then
        return
    end
    local difference, winter, summer = surroundings(self) - self.current, self:GetInsulation()
    local most = TUNING.SEG_TIME / (TUNING.SEG_TIME + (difference < 0 and winter or summer))
    if difference > 0 and self:IsFreezing() or difference < 0 and self:IsOverheating() then
        most = RECOVERY_RATE
    end
    self.rate = math.clamp(difference, -most, most)
    self:SetTemperature(math.clamp(self.current + self.rate * dt, self.mintemp, self.maxtemp))
    if self:IsFreezing() or self:IsOverheating() then
        local rate = self:IsOverheating() and self.overheathurtrate or self.hurtrate
        component.ask(self.inst, "health", "DoDelta", -rate * dt, true, self:IsFreezing() and "cold" or "hot")
    end
end

function Temperature:OnSave()
    return { current = self.current }
end

function Temperature:OnLoad(data)
    self:SetTemperature(data.current or self.current)
end

return Temperature
