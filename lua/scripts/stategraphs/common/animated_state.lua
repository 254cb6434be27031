-- Builds the commonest kind of state: one that plays an animation and moves on when it ends.

local function Timeline(spec)
    local timeline, last = {}, 0
    for frame, action in pairs(spec.frames or {}) do
        timeline[#timeline + 1] = FrameEvent(frame, action)
    end
    for _, event in ipairs(spec.timeline or {}) do
        timeline[#timeline + 1] = event
    end
    for _, event in ipairs(timeline) do
        last = math.max(last, event.time)
    end
    return timeline, last
end

---@class AnimatedStateSpec
---@field name string
---@field tags string[]?
---@field anim string | string[] | fun(inst: table): string several play one after the other
---@field sound string? played on entry
---@field halt boolean? stop moving on entry
---@field frames table<integer, fun(inst: table)>? what happens on which frame
---@field timeline table[]? the same, as time events
---@field next string | fun(inst: table) | nil the state that follows ("idle" by default), or what happens instead
---@field onenter fun(inst: table, argument: any)?
---@field onupdate fun(inst: table, dt: number)?
---@field onexit fun(inst: table)?
---@field events table[]?

---Where an animation's file is not at hand its length is a guess, so the state never ends before its timeline has.
---@param spec AnimatedStateSpec
---@return table state
return function(spec)
    local timeline, last_event = Timeline(spec)

    local function Finish(inst)
        if type(spec.next) == "function" then
            spec.next(inst)
        else
            inst.sg:GoToState(spec.next or "idle")
        end
    end

    local function OnAnimationOver(inst)
        if inst.AnimState:AnimDone() then
            if inst.sg.timeinstate >= last_event then
                Finish(inst)
            else
                inst.sg:SetTimeout(last_event - inst.sg.timeinstate + 2 * FRAMES)
            end
        end
    end

    local function Enter(inst, argument)
        if spec.halt and inst.components.locomotor ~= nil then
            inst.components.locomotor:StopMoving()
        end
        local anim = FunctionOrValue(spec.anim, inst)
        local queue = type(anim) == "table" and anim or { anim }
        inst.AnimState:PlayAnimation(queue[1])
        for index = 2, #queue do
            inst.AnimState:PushAnimation(queue[index], false)
        end
        if spec.sound ~= nil then
            inst.SoundEmitter:PlaySound(spec.sound)
        end
        if spec.onenter ~= nil then
            spec.onenter(inst, argument)
        end
    end

    local ending = type(spec.anim) == "table" and "animqueueover" or "animover"
    return State({
        name = spec.name,
        tags = spec.tags,
        timeline = timeline,
        onenter = Enter,
        onupdate = spec.onupdate,
        ontimeout = Finish,
        onexit = spec.onexit,
        events = { EventHandler(ending, OnAnimationOver), unpack(spec.events or {}) },
    })
end
