-- The states of a creature that is asleep, frozen or electrocuted.

local AnimatedState = require("stategraphs/common/animated_state")

local NONE = {}

local function WakeHandler()
    return EventHandler("onwakeup", function(inst)
        inst.sg:GoToState("wake")
    end)
end

---@param states table[]
---@param timelines table? `starttimeline`, `sleeptimeline`, `waketimeline`
---@param fns table? `onsleep`, `onsleeping`, `onwake`
function CommonStates.AddSleepStates(states, timelines, fns)
    timelines, fns = timelines or NONE, fns or NONE
    local function Sleep(name, anim, timeline, onenter)
        return AnimatedState({
            name = name,
            tags = { "busy", "sleeping" },
            anim = anim,
            halt = true,
            timeline = timeline,
            onenter = onenter,
            next = "sleeping",
            events = { WakeHandler() },
        })
    end
    local wake = AnimatedState({
        name = "wake",
        tags = { "busy", "waking" },
        anim = "sleep_pst",
        halt = true,
        timeline = timelines.waketimeline,
        onenter = function(inst)
            local sleeper = inst.components.sleeper
            if sleeper ~= nil and sleeper:IsAsleep() then
                sleeper:WakeUp()
            end
            if fns.onwake ~= nil then
                fns.onwake(inst)
            end
        end,
    })
    table.insert(states, Sleep("sleep", "sleep_pre", timelines.starttimeline, fns.onsleep))
    table.insert(states, Sleep("sleeping", "sleep_loop", timelines.sleeptimeline, fns.onsleeping))
    table.insert(states, wake)
end
CommonStates.AddSleepExStates = CommonStates.AddSleepStates

local function Unfreeze(inst)
    inst.sg:GoToState(inst.sg:HasState("hit") and "hit" or "idle")
end

---@param states table[]
---@param on_ice fun(inst: table)? called as the ice is put on
---@param off_ice fun(inst: table)? called as it is taken off
function CommonStates.AddFrozenStates(states, on_ice, off_ice)
    local function Iced(name, tag, anim, play_sound)
        return State({
            name = name,
            tags = { "busy", tag },
            onenter = function(inst)
                if inst.components.locomotor ~= nil then
                    inst.components.locomotor:StopMoving()
                end
                inst.AnimState:PlayAnimation(anim, true)
                inst.AnimState:OverrideSymbol("swap_frozen", "frozen", "frozen")
                play_sound(inst.SoundEmitter)
                if on_ice ~= nil then
                    on_ice(inst)
                end
                local freezable = inst.components.freezable
                if freezable == nil or not freezable:IsFrozen() then
                    Unfreeze(inst)
                end
            end,
            onexit = function(inst)
                if name == "thaw" then
                    inst.SoundEmitter:KillSound("thawing")
                end
                inst.AnimState:ClearOverrideSymbol("swap_frozen")
                if off_ice ~= nil then
                    off_ice(inst)
                end
            end,
            events = {
                EventHandler("unfreeze", Unfreeze),
                EventHandler("onthaw", function(inst)
                    inst.sg:GoToState("thaw")
                end),
            },
        })
    end
    local frozen = Iced("frozen", "frozen", "frozen", function(emitter)
        emitter:PlaySound("dontstarve/common/freezecreature")
    end)
    local thaw = Iced("thaw", "thawing", "frozen_loop_pst", function(emitter)
        emitter:PlaySound("dontstarve/common/freezethaw", "thawing")
    end)
    table.insert(states, frozen)
    table.insert(states, thaw)
end

---@param states table[]
---@param timelines table? `loop`, `pst`
---@param anims table? `loop`, `pst`
---@param fns table? `onanimover` takes the place of the return to `idle`
function CommonStates.AddElectrocuteStates(states, timelines, anims, fns)
    timelines, anims, fns = timelines or NONE, anims or NONE, fns or NONE
    local tags = { "electrocute", "hit", "busy", "noelectrocute" }
    local shock = State({
        name = "electrocute",
        tags = { "nosleep", unpack(tags) },
        timeline = timelines.loop,
        onenter = function(inst, data)
            if inst.components.locomotor ~= nil then
                inst.components.locomotor:Stop()
            end
            inst.AnimState:PlayAnimation(FunctionOrValue(anims.loop, inst) or "shock_loop", true)
            inst.sg:SetTimeout(data and data.duration or TUNING.ELECTROCUTE_DEFAULT_DURATION)
            inst:PushEvent("startelectrocute")
        end,
        ontimeout = function(inst)
            inst.sg:GoToState("electrocute_pst")
        end,
    })
    local recovery = AnimatedState({
        name = "electrocute_pst",
        tags = tags,
        anim = anims.pst or "shock_pst",
        timeline = timelines.pst,
        next = fns.onanimover,
    })
    table.insert(states, shock)
    table.insert(states, recovery)
end
