local SourceModifierList = require("util/sourcemodifierlist")

---A component with one figure, made of a base, multipliers and bonuses.
---@param noun "Damage"|"Defense" as in `SetBaseDamage` and `GetDamage`
---@return table class
return function(noun)
    local base = "base" .. noun:lower()
    local class = Class(function(self, inst)
        self.inst, self[base] = inst, 0
        self.externalbonuses = SourceModifierList(inst, 0, SourceModifierList.additive)
        self.externalmultipliers = SourceModifierList(inst)
    end)
    class["SetBase" .. noun] = function(self, amount)
        self[base] = amount
    end
    class["GetBase" .. noun] = function(self)
        return self[base]
    end
    class["Get" .. noun] = function(self)
        return self:GetBonus() + self:GetMultiplier() * self[base]
    end
    -- AddBonus(source, amount, key), RemoveBonus(source, key), GetBonus(), and the same three for Multiplier.
    for kind, field in pairs({ Bonus = "externalbonuses", Multiplier = "externalmultipliers" }) do
        for verb, method in pairs({ Add = "SetModifier", Remove = "RemoveModifier", Get = "Get" }) do
            class[verb .. kind] = function(self, ...)
                return self[field][method](self[field], ...)
            end
        end
    end
    return class
end
