local component = require("dstsim/component")

---Sizes a flame's light by level. Each of `levels` has a `radius`, an `intensity`, a `falloff` and a `colour`.
---@class FireFX
local FireFX = Class(function(self, inst)
    self.inst, self.levels, self.percent = inst, {}, 1
end)

local function shine(self)
    local level, light = self.levels[self.level], self.inst.Light
    if level and light then
        local lower = self.levels[self.level - 1]
        self.current_radius = Lerp(lower and lower.radius or 0, level.radius, self.percent)
        light:SetRadius(self.current_radius)
        light:SetIntensity(level.intensity)
        light:SetFalloff(level.falloff)
        light:SetColour(unpack(level.colour))
        light:Enable(true)
    end
end

---@param level number
function FireFX:SetLevel(level)
    self.level = math.clamp(level, 1, #self.levels)
    shine(self)
end

---@param share number of the way up from the level below
function FireFX:SetPercentInLevel(share)
    self.percent = share
    shine(self)
end

component.setters(FireFX, { AttachLightTo = "lighttarget" })

return FireFX
