local THINK_PERIOD = 0.125

---Runs at the combat target and attacks it. It succeeds when the target dies or after `max_attacks`,
---and gives up `max_chase_time` seconds after the last blow or at `give_up_dist`.
---@class ChaseAndAttack: BehaviourNode
ChaseAndAttack = Class(BehaviourNode, function(self, inst, max_chase_time, give_up_dist, max_attacks, find_target, walk)
    BehaviourNode._ctor(self, "ChaseAndAttack")
    self.inst, self.findnewtargetfn, self.walk = inst, find_target, walk
    self.max_chase_time, self.give_up_dist, self.max_attacks = max_chase_time, give_up_dist, max_attacks
    self.numattacks = 0
    self.onattackfn = function()
        self.numattacks, self.startruntime = self.numattacks + 1, nil
    end
    for _, event in ipairs({ "onattackother", "onmissother" }) do
        inst:ListenForEvent(event, self.onattackfn)
    end
end)

function ChaseAndAttack:OnStop()
    for _, event in ipairs({ "onattackother", "onmissother" }) do
        self.inst:RemoveEventCallback(event, self.onattackfn)
    end
end

function ChaseAndAttack:DBString()
    return "target " .. tostring(self.inst.components.combat.target)
end

function ChaseAndAttack:Begin(combat)
    combat:ValidateTarget()
    if combat.target == nil and self.findnewtargetfn ~= nil then
        combat:SetTarget(self.findnewtargetfn(self.inst))
    end
    if combat.target == nil then
        return false
    end
    combat:BattleCry()
    self.numattacks, self.startruntime = 0, GetTime()
    return true
end

function ChaseAndAttack:CloseIn(combat, target)
    local inst = self.inst
    local locomotor = inst.components.locomotor
    local gap_sq = inst:GetDistanceSqToInst(target)
    local touching = inst:GetPhysicsRadius(0) + target:GetPhysicsRadius(0) + 0.1
    local reach_sq = locomotor:WantsToRun() and touching * touching or combat:CalcAttackRangeSq()
    if gap_sq > reach_sq then
        locomotor:GoToPoint(target:GetPosition(), nil, not self.walk)
    elseif not inst.sg:HasStateTag("jumping") then
        locomotor:Stop()
        if inst.sg:HasStateTag("canrotate") then
            inst:FacePoint(target:GetPosition())
        end
    end
end

function ChaseAndAttack:HasLostHope(target)
    local too_far = self.give_up_dist ~= nil and not self.inst:IsNear(target, self.give_up_dist)
    local chased_for = GetTime() - (self.startruntime or GetTime())
    return too_far or chased_for > (FunctionOrValue(self.max_chase_time, self.inst) or math.huge)
end

function ChaseAndAttack:Pursue(combat)
    local target = combat.target
    if target == nil or not target:IsValid() then
        combat:SetTarget(nil)
        return FAILED
    elseif target.components.health ~= nil and target.components.health:IsDead() then
        combat:SetTarget(nil)
        return SUCCESS
    end

    self:CloseIn(combat, target)
    if not combat:TryAttack() and self.startruntime == nil then
        self.startruntime = GetTime()
        combat:BattleCry()
    end

    if self.numattacks >= (self.max_attacks or math.huge) then
        combat:SetTarget(nil)
        return SUCCESS
    elseif self:HasLostHope(target) then
        combat:GiveUp()
        return FAILED
    end
    return RUNNING
end

function ChaseAndAttack:Visit()
    local combat = self.inst.components.combat
    if self.status == READY then
        self.status = self:Begin(combat) and RUNNING or FAILED
    end
    if self.status == RUNNING then
        self.status = self:Pursue(combat)
        if self.status == RUNNING then
            self:Sleep(THINK_PERIOD)
        elseif self.inst.components.locomotor ~= nil then
            self.inst.components.locomotor:Stop()
        end
    end
end
