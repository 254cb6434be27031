local component = require("dstsim/component")

---@class Weapon
local Weapon = component.tagging("weapon", function(self)
    self.damage = 10
end)

component.setters(Weapon, { SetDamage = "damage", SetOnAttack = "onattack", SetAttackCallback = "onattack" })

---@param attack number? added to the wielder's own range
---@param hit? number
function Weapon:SetRange(attack, hit)
    self.attackrange, self.hitrange = attack, hit or attack
end

---@type fun(self: Weapon, attacker: table, target: table): number
function Weapon:GetDamage(attacker, target)
    return FunctionOrValue(self.damage, self.inst, attacker, target)
end

---@type fun(self: Weapon, attacker: table, target: table, projectile?: table)
function Weapon:OnAttack(attacker, target, projectile)
    component.callback(self, "onattack", attacker, target, projectile)
    component.ask(self.inst, "finiteuses", "Use", self.attackwear or 1)
end

return Weapon
