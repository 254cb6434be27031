-- The rules for who may be attacked, which clients need too.

local Combat = Class(function(self, inst)
    self.inst = inst
    self._target = net_entity(inst.GUID, "combat._target")
    self._attackrange = net_float(inst.GUID, "combat._attackrange")
end)

---@return table?
function Combat:GetTarget()
    return self._target:value()
end

---@param target table?
function Combat:SetTarget(target)
    self._target:set(target)
end

---@return table?
function Combat:GetWeapon()
    local combat = self.inst.components.combat
    local held = self.inst.replica.inventory and self.inst.replica.inventory:GetEquippedItem(EQUIPSLOTS.HANDS)
    return combat and combat:GetWeapon() or held and held:HasTag("weapon") and held or nil
end

---@param target table?
---@return boolean
function Combat:IsValidTarget(target)
    local inst = self.inst
    if not target or target == inst or not target:IsValid() or not target.entity:IsVisible() then
        return false
    elseif not target.replica.combat or IsEntityDead(target, true) or target:HasAnyTag("playerghost", "spawnprotection") then
        return false
    elseif target:HasTag("shadow") and not (inst.replica.sanity or inst:HasTag("crazy")) then
        return false
    elseif inst:HasTag("player") and target:HasTag("player") and not TheNet:GetPVPEnabled() then
        return false
    end
    return select(2, target.Transform:GetWorldPosition()) <= self._attackrange:value()
end

---@param target table?
---@return boolean
function Combat:CanTarget(target)
    return self:IsValidTarget(target)
        and not target:HasAnyTag("INLIMBO", "notarget", "debugnoattack")
        and target.replica.combat:CanBeAttacked(self.inst)
end

---@param attacker table?
---@return boolean
function Combat:CanBeAttacked(attacker)
    local inst = self.inst
    if inst:HasAnyTag("playerghost", "flight", "noattack", "invisible") then
        return false
    elseif not attacker then
        return true
    elseif attacker:HasTag("player") and inst:HasTag("noplayertarget") then
        return false
    end
    -- A shadow creature is real only to the insane, and to whoever it hunts.
    local sanity = attacker.replica.sanity
    local sees_shadows = attacker:HasTag("crazy") or sanity ~= nil and sanity:IsInsane()
    return not inst:HasTag("shadowcreature") or sees_shadows or self:GetTarget() == attacker
end

---@param other table
---@return boolean
function Combat:IsAlly(other)
    local function leader_of(inst)
        return inst.replica.follower and inst.replica.follower:GetLeader() or inst
    end
    return leader_of(other) == leader_of(self.inst)
        or self.inst:HasTag("player") and not TheNet:GetPVPEnabled() and leader_of(other):HasAnyTag("player", "companion")
end

return Combat
