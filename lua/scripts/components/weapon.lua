local component = require("dstsim/component")

---@class Weapon
local Weapon = component.tagging("weapon", function(self)
    self.damage = 10
end)

component.setters(Weapon, {
    SetDamage = "damage",
    SetOnAttack = "onattack",
    SetAttackCallback = "onattack",
    SetProjectile = "projectile",
    SetOnProjectileLaunch = "onprojectilelaunch",
    SetOnProjectileLaunched = "onprojectilelaunched",
})

function Weapon:SetElectric()
    self.stimuli = "electric"
end

---@return boolean
function Weapon:CanRangedAttack()
    return self.projectile ~= nil
end

---@type fun(self: Weapon, attacker: table, target: table)
function Weapon:LaunchProjectile(attacker, target)
    component.callback(self, "onprojectilelaunch", attacker, target)
    local missile = SpawnPrefab(self.projectile)
    if missile then
        missile.Transform:SetPosition(attacker.Transform:GetWorldPosition())
        component.ask(missile, "projectile", "Throw", self.inst, target, attacker)
    end
    component.callback(self, "onprojectilelaunched", attacker, target, missile)
end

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
    if not component.ask(self.inst, "finiteuses", "IgnoresCombatDurabilityLoss") then
        component.ask(self.inst, "finiteuses", "Use", self.attackwear or 1)
    end
end

return Weapon
