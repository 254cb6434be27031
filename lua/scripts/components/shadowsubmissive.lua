local DOMINANCE = "shadowdominance"
local DEFIANCE_TIME = 12

-- Whoever strikes a submissive creature loses their hold over all of them for a while.
local function StripDominance(_, data)
    local attacker = data and data.attacker
    if attacker == nil or not (attacker:HasTag(DOMINANCE) or attacker._dominance_task ~= nil) then
        return
    elseif attacker._dominance_task ~= nil then
        attacker._dominance_task:Cancel()
    end
    attacker:RemoveTag(DOMINANCE)
    attacker._dominance_task = attacker:DoTaskInTime(DEFIANCE_TIME, function()
        attacker._dominance_task = nil
        local inventory = attacker.components.inventory
        if attacker:HasTag("inherentshadowdominance") or (inventory ~= nil and inventory:EquipHasTag(DOMINANCE)) then
            attacker:AddTag(DOMINANCE)
        end
    end)
end

---Makes a shadow creature give way to those tagged `shadowdominance`.
---@class ShadowSubmissive
local ShadowSubmissive = Class(function(self, inst)
    self.inst = inst
    inst:AddTag("shadowsubmissive")
    inst:ListenForEvent("attacked", StripDominance)
end)

---@param target table?
---@return boolean
function ShadowSubmissive.TargetHasDominance(_, target)
    return target ~= nil and target:IsValid() and target:HasTag(DOMINANCE)
end

---@param target table?
---@return boolean
function ShadowSubmissive:ShouldSubmitToTarget(target)
    return self:TargetHasDominance(target)
end

function ShadowSubmissive:OnRemoveFromEntity()
    self.inst:RemoveEventCallback("attacked", StripDominance)
    self.inst:RemoveTag("shadowsubmissive")
end

return ShadowSubmissive
