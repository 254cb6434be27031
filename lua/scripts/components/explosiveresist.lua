local DAMAGE_FOR_IMMUNITY = 8000
local GRACE_TIME, DECAY_TIME = 2, 8

---A resistance to explosions that each one raises, and that wears off soon after the last.
---@class ExplosiveResist
local ExplosiveResist = Class(function(self, inst)
    self.inst = inst
    self:SetResistance(0)
end)

---@param resistance number from 0 to 1
function ExplosiveResist:SetResistance(resistance)
    self.peak, self.decays_from = math.min(math.max(resistance, 0), 1), GetTime() + GRACE_TIME
end

---@return number resistance from 0 to 1
function ExplosiveResist:GetResistance()
    return math.max(0, self.peak - math.max(0, GetTime() - self.decays_from) / DECAY_TIME)
end

---@param damage number
function ExplosiveResist:OnExplosiveDamage(damage)
    self:SetResistance(self:GetResistance() + damage / DAMAGE_FOR_IMMUNITY)
end

return ExplosiveResist
