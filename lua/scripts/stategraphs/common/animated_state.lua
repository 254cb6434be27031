-- Builds the commonest kind of state: one that plays an animation and moves on when it ends.

local Cues = require("stategraphs/common/cues")

---@class AnimatedStateSpec
---@field name string
---@field tags string[]?
---@field anim string | string[] | fun(inst: table): string several play one after the other
---@field halt boolean | "forget" | nil stop moving on entry, and perhaps give up the destination too
---@field frames table<integer, Cue>? what happens on which frame
---@field timeline table[]? the same, as time events
---@field next string | fun(inst: table) | nil the state that follows ("idle" by default), or what happens instead
---@field onenter Cue?
---@field onupdate fun(inst: table, dt: number)?
---@field onexit Cue? also gets the next state's name
---@field events table[]?

---@param spec AnimatedStateSpec
---@return table state
return function(spec)
    local onenter = Cues.Action(spec.onenter)

    local function Enter(inst, argument)
        if spec.halt and inst.components.locomotor ~= nil then
            inst.components.locomotor[spec.halt == "forget" and "Stop" or "StopMoving"](inst.components.locomotor)
        end
        local anim = FunctionOrValue(spec.anim, inst)
        local queue = type(anim) == "table" and anim or { anim }
        inst.AnimState:PlayAnimation(queue[1])
        for index = 2, #queue do
            inst.AnimState:PushAnimation(queue[index], false)
        end
        if onenter ~= nil then
            onenter(inst, argument)
        end
    end

    local function Finish(inst)
        if not inst.AnimState:AnimDone() then
            return
        elseif type(spec.next) == "function" then
            spec.next(inst)
        else
            inst.sg:GoToState(spec.next or "idle")
        end
    end

    local ending = type(spec.anim) == "table" and "animqueueover" or "animover"
    return State({
        name = spec.name,
        tags = spec.tags,
        timeline = spec.timeline or Cues.Timeline(spec.frames or {}),
        onenter = Enter,
        onupdate = spec.onupdate,
        onexit = Cues.Action(spec.onexit),
        events = { EventHandler(ending, Finish), unpack(spec.events or {}) },
    })
end
