local component = require("dstsim/component")

---@class SpellCaster
local SpellCaster = Class(function(self, inst)
    self.inst = inst
    for option in ("canusefrominventory canuseontargets canuseonpoint canonlyuseoncombat quickcast"):gmatch("%S+") do
        self[option] = false
    end
end)

component.setters(SpellCaster, {
    SetSpellFn = "spell",
    SetOnSpellCastFn = "onspellcast",
    SetCanCastFn = "can_cast_fn",
    SetSpellType = "spelltype",
})

---@type fun(self: SpellCaster, doer: table, target?: table, point?: Vector3): boolean
function SpellCaster:CanCast(doer, target, point)
    if not self.spell or self.can_cast_fn and not self.can_cast_fn(doer, target, point) then
        return false
    elseif not target then
        return point and self.canuseonpoint or not point and self.canusefrominventory
    end
    return self.canuseontargets and (not self.canonlyuseoncombat or doer.components.combat:CanTarget(target))
end

---@type fun(self: SpellCaster, target?: table, point?: Vector3, doer?: table)
function SpellCaster:CastSpell(target, point, doer)
    component.callback(self, "spell", target, point, doer)
    component.callback(self, "onspellcast", target, point, doer)
end

return SpellCaster
