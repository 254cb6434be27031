local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")

local NONE = {}

-- Walking and running differ only in their names and tags.
local function Gait(gait, move, tags, stop_tag)
    ---`timelines` and `fns` have keys that begin with `start`, the gait's name or `end`.
    ---`softstop` lets the stride finish before the stop, and `delaystart` stands still through the first animation.
    return function(states, timelines, anims, softstop, delaystart, fns)
        timelines, anims, fns = timelines or NONE, anims or NONE, fns or NONE

        local function Part(key, enter, spec)
            spec.timeline = timelines[key .. "timeline"]
            spec.onupdate, spec.onexit = fns[key .. "onupdate"], fns[key .. "onexit"]
            spec.onenter = function(inst)
                enter(inst)
                if fns[key .. "onenter"] ~= nil then
                    fns[key .. "onenter"](inst)
                end
            end
            return spec
        end

        local function Move(inst)
            inst.components.locomotor[move](inst.components.locomotor)
        end
        local function Halt(inst)
            inst.components.locomotor:StopMoving()
        end
        local function Stride(inst)
            Move(inst)
            inst.AnimState:PlayAnimation(FunctionOrValue(anims[gait], inst) or gait .. "_loop", true)
            inst.sg:SetTimeout(inst.AnimState:GetCurrentAnimationLength())
        end
        local function Stop(inst)
            Halt(inst)
            local anim = FunctionOrValue(anims["stop" .. gait], inst) or gait .. "_pst"
            if FunctionOrValue(softstop, inst) then
                inst.AnimState:PushAnimation(anim, false)
            else
                inst.AnimState:PlayAnimation(anim)
            end
        end

        local start_anim = anims["start" .. gait] or gait .. "_pre"
        local start = { name = gait .. "_start", tags = tags, anim = start_anim, next = gait }
        local stop = { name = gait .. "_stop", tags = { stop_tag }, events = { EventHandler("animqueueover", Cues.GoTo("idle")) } }
        table.insert(states, AnimatedState(Part("start", delaystart and Halt or Move, start)))
        table.insert(states, State(Part(gait, Stride, { name = gait, tags = tags, ontimeout = Cues.GoTo(gait) })))
        table.insert(states, State(Part("end", Stop, stop)))
    end
end

CommonStates.AddWalkStates = Gait("walk", "WalkForward", { "moving", "canrotate" }, "canrotate")
CommonStates.AddRunStates = Gait("run", "RunForward", { "moving", "running", "canrotate" }, "idle")
