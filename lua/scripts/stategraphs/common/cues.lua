-- Small actions for the frames of a state.

local Cues = {}

---@alias Cue fun(inst: table, ...: any) | string | Cue[] an action, a sound to play, or several in order

---@param cue Cue?
---@return fun(inst: table, ...: any)?
function Cues.Action(cue)
    if type(cue) == "string" then
        return Cues.Sound(cue)
    elseif type(cue) ~= "table" then
        return cue
    end
    local actions = {}
    for index, part in ipairs(cue) do
        actions[index] = Cues.Action(part)
    end
    return function(...)
        for _, action in ipairs(actions) do
            action(...)
        end
    end
end

---@param frames table<integer, Cue>
---@return TimeEvent[]
function Cues.Timeline(frames)
    local timeline = {}
    for frame, cue in pairs(frames) do
        timeline[#timeline + 1] = FrameEvent(frame, Cues.Action(cue))
    end
    return timeline
end

---@param tag string
---@return fun(inst: table)
function Cues.Tag(tag)
    return function(inst)
        inst.sg:AddStateTag(tag)
    end
end

---@param tag string
---@return fun(inst: table)
function Cues.Untag(tag)
    return function(inst)
        inst.sg:RemoveStateTag(tag)
    end
end

---@param part string one of the entity's native parts, such as "Transform"
---@param method string
---@param ... any arguments
---@return fun(inst: table)
function Cues.Call(part, method, ...)
    local count, arguments = select("#", ...), { ... }
    return function(inst)
        local native = inst[part] or error(("attempt to index field '%s' (a nil value)"):format(part))
        native[method](native, unpack(arguments, 1, count))
    end
end

---@param ... any the sound, and perhaps a handle and a volume
---@return fun(inst: table)
function Cues.Sound(...)
    return Cues.Call("SoundEmitter", "PlaySound", ...)
end

---@param state string
---@return fun(inst: table)
function Cues.GoTo(state)
    return function(inst)
        inst.sg:GoToState(state)
    end
end

---For `onenter`: keeps the state's argument as its target.
---@param inst table
---@param target table?
function Cues.Aim(inst, target)
    inst.sg.statemem.target = target
end

---@param inst table
function Cues.StartAttack(inst)
    inst.components.combat:StartAttack()
end

---Leaves the entity out of saves and out of the cursor's reach.
---@param inst table
function Cues.Retire(inst)
    inst.persists = false
    inst:AddTag("NOCLICK")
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

---A state's handler that holds back an attack asked for while it is busy, in the state's `postponed`.
---@return EventHandler
function Cues.PostponeAttack()
    return EventHandler("doattack", function(inst, data)
        if inst.sg:HasStateTag("busy") then
            inst.sg.statemem.postponed = data
            return true
        end
    end)
end

---Ends a state's being busy, and takes up the attack that it postponed.
---@param inst table
function Cues.Recover(inst)
    inst.sg:RemoveStateTag("busy")
    if inst.sg.statemem.postponed ~= nil then
        inst.sg:HandleEvent("doattack", inst.sg.statemem.postponed)
    end
end

return Cues
