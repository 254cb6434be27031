-- Branches that many brains share.

require("behaviours/panic")

local BrainCommon = {}

---@param inst table
---@return boolean panics whether it is on fire or haunted
function BrainCommon.ShouldTriggerPanic(inst)
    local health, hauntable = inst.components.health, inst.components.hauntable
    return (health ~= nil and health.takingfiredamage) or (hauntable ~= nil and hauntable.panic) or false
end

---@param inst table
---@return BehaviourNode branch that panics while the creature is on fire or haunted
function BrainCommon.PanicTrigger(inst)
    return WhileNode(function()
        return BrainCommon.ShouldTriggerPanic(inst)
    end, "PanicTrigger", Panic(inst))
end

---@param inst table
---@return BehaviourNode branch that panics while the creature's `_shadow_creature_panic_task` is set
function BrainCommon.PanicTriggerShadowCreature(inst)
    return WhileNode(function()
        return inst._shadow_creature_panic_task ~= nil
    end, "PanicTriggerShadowCreature", Panic(inst))
end

return BrainCommon
