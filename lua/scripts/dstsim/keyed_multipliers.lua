local SourceModifierList = require("util/sourcemodifierlist")

---A component that keeps one list of multipliers for each tag or action, with methods such as `AddBonus` and `RemoveBonus`.
---@param field string where the lists are
---@param noun string
---@return table class
return function(field, noun)
    local class = Class(function(self, inst)
        self.inst, self[field] = inst, {}
    end)
    class["Add" .. noun] = function(self, subject, source, multiplier, key)
        self[field][subject] = self[field][subject] or SourceModifierList(self.inst)
        self[field][subject]:SetModifier(source, multiplier, key)
    end
    class["Remove" .. noun] = function(self, subject, source, key)
        if self[field][subject] then
            self[field][subject]:RemoveModifier(source, key)
        end
    end
    ---The product of the lists whose tag one of the entities has.
    class["Get" .. noun] = function(self, first, second)
        local product = 1
        for tag, list in pairs(self[field]) do
            product = product * ((first and first:HasTag(tag) or second and second:HasTag(tag)) and list:Get() or 1)
        end
        return product
    end
    return class
end
