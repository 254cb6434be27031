local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

local BATTLE_CRY_PAUSE, BATTLE_CRY_VARIANCE = 5, 3

---Choosing a target is in dstsim/combat_targeting.lua, and dealing and taking blows in dstsim/combat_blows.lua.
---@class Combat
local Combat = Class(function(self, inst)
    self.inst = inst
    self.attackrange, self.hitrange, self.defaultdamage, self.min_attack_period = 3, 3, 0, 4
    self.forcefacing, self.battlecryenabled, self.pvp_damagemod = true, true, 1
    self.keeptargettimeout, self.lastwasattackedtime, self.hiteffectsymbol = 0, 0, "marker"
    self.laststartattacktime = 0
    self.externaldamagemultipliers = SourceModifierList(inst)
    self.externaldamagetakenmultipliers = SourceModifierList(inst)
end, nil, {
    attackrange = function(self, range)
        self.inst.replica.combat._attackrange:set(range or 0)
    end,
    target = function(self, target)
        self.inst.replica.combat:SetTarget(target)
    end,
})

component.setters(Combat, {
    SetDefaultDamage = "defaultdamage",
    SetAttackPeriod = "min_attack_period",
    SetKeepTargetFunction = "keeptargetfn",
    SetShouldAggroFn = "shouldaggrofn",
    SetOnHit = "onhitfn",
    SetHurtSound = "hurtsound",
    SetAreaDamage = "areahitrange areahitdamagepercent areahitcheck",
})
component.getters(Combat, { GetLastAttackedTime = "lastwasattackedtime" })
require("dstsim/combat_targeting")(Combat)
require("dstsim/combat_blows")(Combat)

-- These rules are the replica's, since clients apply them too.
for _, rule in ipairs({ "CanTarget", "IsValidTarget", "CanBeAttacked", "IsAlly" }) do
    Combat[rule] = function(self, other)
        local replica = self.inst.replica.combat
        return replica[rule](replica, other)
    end
end

---@param attack number how near it must be to start an attack
---@param hit? number how near for the blow to land
function Combat:SetRange(attack, hit)
    self.attackrange, self.hitrange = attack, hit or attack
end

---@return table?
function Combat:GetWeapon()
    local held = component.ask(self.inst, "inventory", "GetEquippedItem", EQUIPSLOTS.HANDS)
    return held and held.components.weapon and held or nil
end

local function with_weapon(self, field)
    local weapon = self:GetWeapon()
    return self[field] + (weapon and weapon.components.weapon[field] or 0)
end

---@return number
function Combat:GetAttackRange()
    return with_weapon(self, "attackrange")
end

---@return number
function Combat:GetHitRange()
    return with_weapon(self, "hitrange")
end

---@param target? table
---@return number
function Combat:CalcAttackRangeSq(target)
    return ((target or self.target):GetPhysicsRadius(0) + self:GetAttackRange()) ^ 2
end

---@param target? table
---@return number
function Combat:CalcHitRangeSq(target)
    return ((target or self.target):GetPhysicsRadius(0) + self:GetHitRange()) ^ 2
end

---@return number seconds
function Combat:GetCooldown()
    return self.laststartattacktime and math.max(0, self.laststartattacktime + self.min_attack_period - GetTime()) or 0
end

---@return boolean
function Combat:InCooldown()
    return self:GetCooldown() > 0
end

function Combat:ResetCooldown()
    self.laststartattacktime = nil
end
Combat.CancelAttack = Combat.ResetCooldown

function Combat:RestartCooldown()
    self.laststartattacktime = GetTime()
end

---@param seconds number
function Combat:OverrideCooldown(seconds)
    self.laststartattacktime = GetTime() + seconds - self.min_attack_period
end

local function face_target(self)
    if self.forcefacing and self.target and self.target:IsValid() then
        self.inst:ForceFacePoint(self.target:GetPosition())
    end
end

function Combat:StartAttack()
    face_target(self)
    self:RestartCooldown()
end

---@param target table?
---@return boolean
function Combat:CanAttack(target)
    local graph = self.inst.sg
    if not self:IsValidTarget(target) or self:InCooldown() or graph and graph:HasStateTag("busy") and not graph:HasStateTag("hit") then
        return false
    end
    return self.ignorehitrange or self.inst:GetDistanceSqToInst(target) <= self:CalcAttackRangeSq(target)
end

---Asks the stategraph to attack, if the target is in reach.
---@param target? table
---@return boolean attacking
function Combat:TryAttack(target)
    target = target or self.target
    if self.inst.sg and self.inst.sg:HasStateTag("attack") then
        return true
    elseif not self:CanAttack(target) then
        return false
    end
    self.inst:PushEvent("doattack", { target = target })
    return true
end

---@param now? number
function Combat:ResetBattleCryCooldown(now)
    self.nextbattlecrytime = (now or GetTime()) + (self.battlecryinterval or BATTLE_CRY_PAUSE) + BATTLE_CRY_VARIANCE * math.random()
end

---A talker speaks; anything else taunts.
function Combat:BattleCry()
    if not self.battlecryenabled or GetTime() <= (self.nextbattlecrytime or -1) then
        return
    end
    self:ResetBattleCryCooldown()
    local graph, talker = self.inst.sg, self.inst.components.talker
    if talker then
        talker:Say(self:GetBattleCryString(self.target))
    elseif graph and graph:HasState("taunt") and not graph:HasStateTag("busy") then
        graph:GoToState("taunt")
    end
end

---Prefabs that talk replace this.
---@return string?
function Combat:GetBattleCryString()
    return nil
end

function Combat:GetDebugString()
    return ("target:%s, damage:%s"):format(tostring(self.target), tostring(self.defaultdamage))
end

return Combat
