-- Small actions for the frames of a state.

local Cues = {}

---@param tag string
---@return fun(inst: table)
function Cues.Untag(tag)
    return function(inst)
        inst.sg:RemoveStateTag(tag)
    end
end

---@param sound string
---@return fun(inst: table)
function Cues.Sound(sound)
    return function(inst)
        inst.SoundEmitter:PlaySound(sound)
    end
end

---Strikes the target that the state began with, or else the current one.
---@param inst table
function Cues.Strike(inst)
    inst.components.combat:DoAttack(inst.sg.statemem.target)
end

---@param inst table
function Cues.Remove(inst)
    inst:Remove()
end

---@param inst table
function Cues.DropLoot(inst)
    if inst.components.lootdropper ~= nil then
        inst.components.lootdropper:DropLoot(inst:GetPosition())
    end
end

---@param inst table
---@return boolean
function Cues.IsDead(inst)
    return inst.components.health ~= nil and inst.components.health:IsDead()
end

---@param inst table
---@return boolean free whether it is alive and not busy
function Cues.IsFree(inst)
    return not (inst.sg:HasStateTag("busy") or Cues.IsDead(inst))
end

return Cues
