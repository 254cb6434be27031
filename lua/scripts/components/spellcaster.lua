local component = require("dstsim/component")

---@class SpellCaster
local SpellCaster = Class(function(self, inst)
    self.inst = inst
    for option in ([[canusefrominventory canuseontargets canuseonpoint canonlyuseoncombat canonlyuseonlocomotors
        canonlyuseonworkable quickcast]]):gmatch("%S+") do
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
    if not self.spell then
        return false
    elseif not target then
        return point and self.canuseonpoint or not point and self.canusefrominventory
    end
    -- A target needs one of the rules to allow it.
    local allowed = self.canonlyuseoncombat and doer.components.combat:CanTarget(target)
        or self.canonlyuseonlocomotors and target.components.locomotor
        or self.canonlyuseonworkable and component.ask(target, "workable", "CanBeWorked")
        or self.can_cast_fn and self.can_cast_fn(doer, target, point)
    return self.canuseontargets and allowed and true or false
end

---@type fun(self: SpellCaster, target?: table, point?: Vector3, doer?: table)
function SpellCaster:CastSpell(target, point, doer)
    component.callback(self, "spell", target, point, doer)
    component.callback(self, "onspellcast", target, point, doer)
end

return SpellCaster
