local component = require("dstsim/component")

---Flies at a target, and lands its thrower's blow there.
---@class Projectile
local Projectile = component.tagging("projectile", function(self)
    self.hitdist, self.homing, self.cancatch = 1, true, false
end)

component.setters(Projectile, {
    SetSpeed = "speed",
    SetRange = "range",
    SetHitDist = "hitdist",
    SetHoming = "homing",
    SetStimuli = "stimuli",
    SetLaunchOffset = "launchoffset",
    SetOnThrownFn = "onthrown",
    SetOnPreHitFn = "onprehit",
    SetOnHitFn = "onhit",
    SetOnMissFn = "onmiss",
})

---@return boolean
function Projectile:IsThrown()
    return self.target ~= nil
end

---@param owner table the weapon that shot it, or whoever threw it
---@param target table
---@param attacker? table
function Projectile:Throw(owner, target, attacker)
    local inst = self.inst
    self.owner, self.target, self.attacker, self.start = owner, target, attacker, inst:GetPosition()
    inst:ForceFacePoint(target:GetPosition())
    inst.Physics:SetMotorVel(self.speed, 0, 0)
    inst:StartUpdatingComponent(self)
    inst:PushEvent("onthrown", { thrower = owner, target = target })
    component.callback(self, "onthrown", owner, target, attacker)
end

function Projectile:Stop()
    self.inst:StopUpdatingComponent(self)
    self.target, self.owner = nil, nil
end

---@return table attacker, table weapon
local function land(self)
    local owner, attacker = self.owner, self.attacker
    self:Stop()
    self.inst.Physics:Stop()
    if owner.components.combat then
        return owner, self.inst
    end
    return attacker or owner, self.inst.components.weapon and self.inst or owner
end

---@param target table
function Projectile:Hit(target)
    local attacker, weapon = land(self)
    component.callback(self, "onprehit", attacker, target)
    local combat = attacker:IsValid() and attacker.components.combat
    if combat then
        local ignored = combat.ignorehitrange
        combat.ignorehitrange = true
        combat:DoAttack(target, weapon, self.inst, self.stimuli)
        combat.ignorehitrange = ignored
    end
    component.callback(self, "onhit", attacker, target)
end

---@param target table?
function Projectile:Miss(target)
    component.callback(self, "onmiss", (land(self)), target)
end

function Projectile:OnUpdate()
    local inst, target = self.inst, self.target
    if not target:IsValid() or target:IsInLimbo() or self.range and inst:GetDistanceSqToPoint(self.start) > self.range ^ 2 then
        self:Miss(target)
    elseif inst:IsNear(target, self.hitdist + target:GetPhysicsRadius(0)) then
        self:Hit(target)
    elseif self.homing then
        inst:ForceFacePoint(target:GetPosition())
    end
end

return Projectile
