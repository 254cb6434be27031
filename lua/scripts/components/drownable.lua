---Tells whether a creature stands where it should sink or fall.
---@class Drownable
local Drownable = Class(function(self, inst)
    self.inst, self.enabled = inst, true
end)

local function IsVulnerable(self)
    local health = self.inst.components.health
    return self.enabled and (health == nil or not health:IsInvincible())
end

---@return boolean
function Drownable:IsOverWater()
    return TheWorld.Map:IsOceanAtPoint(self.inst.Transform:GetWorldPosition())
end

---@return boolean
function Drownable:IsOverVoid()
    return not self:IsOverWater() and not TheWorld.Map:IsPassableAtPoint(self.inst.Transform:GetWorldPosition())
end

---@return boolean
function Drownable:ShouldDrown()
    return IsVulnerable(self) and self:IsOverWater()
end

---@return boolean
function Drownable:ShouldFallInVoid()
    return IsVulnerable(self) and self:IsOverVoid()
end

return Drownable
