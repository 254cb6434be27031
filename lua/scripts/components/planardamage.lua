---Damage that ordinary armour and planar resistance do not reduce.
---@class PlanarDamage
local PlanarDamage = Class(function(self, inst)
    self.inst, self.basedamage = inst, 0
    self.externalbonuses = SourceModifierList(inst, 0, SourceModifierList.additive)
    self.externalmultipliers = SourceModifierList(inst)
end)

---@param damage number
function PlanarDamage:SetBaseDamage(damage)
    self.basedamage = damage
end

---@return number
function PlanarDamage:GetBaseDamage()
    return self.basedamage
end

---@return number
function PlanarDamage:GetDamage()
    return self:GetBonus() + self:GetMultiplier() * self.basedamage
end

-- AddBonus(source, amount, key), RemoveBonus(source, key), GetBonus(), and the same three for Multiplier.
for kind, field in pairs({ Bonus = "externalbonuses", Multiplier = "externalmultipliers" }) do
    for verb, method in pairs({ Add = "SetModifier", Remove = "RemoveModifier", Get = "Get" }) do
        PlanarDamage[verb .. kind] = function(self, ...)
            return self[field][method](self[field], ...)
        end
    end
end

return PlanarDamage
