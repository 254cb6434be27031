local Cues = require("stategraphs/common/cues")

CommonHandlers = {}

-- Makes a factory of handlers that send a living creature to a state, if its graph has it.
local function Redirect(event, state, applies)
    return function()
        return EventHandler(event, function(inst, data)
            if not Cues.IsDead(inst) and inst.sg:HasState(state) and (applies == nil or applies(inst)) then
                inst.sg:GoToState(state, data)
            end
        end)
    end
end

local function IsInterruptible(inst)
    return not inst.sg:HasStateTag("nointerrupt")
end

CommonHandlers.OnFreeze = Redirect("freeze", "frozen", function(inst)
    return inst.components.health ~= nil
end)
CommonHandlers.OnFreezeEx = CommonHandlers.OnFreeze
CommonHandlers.OnElectrocute = Redirect("electrocute", "electrocute", function(inst)
    return IsInterruptible(inst) and not inst.sg:HasAnyStateTag("noelectrocute", "electrocute")
end)
CommonHandlers.OnSleep = Redirect("gotosleep", "sleep", function(inst)
    return not inst.sg:HasStateTag("sleeping")
end)
CommonHandlers.OnSleepEx = Redirect("gotosleep", "sleep", function(inst)
    return not inst.sg:HasAnyStateTag("sleeping", "nosleep")
end)
CommonHandlers.OnWakeEx = Redirect("onwakeup", "wake", function(inst)
    return inst.sg:HasStateTag("sleeping") and not inst.sg:HasStateTag("nowake")
end)

---@return table handler that plays a footstep on `step`
function CommonHandlers.OnStep()
    return EventHandler("step", function(inst)
        if inst.SoundEmitter ~= nil then
            inst.SoundEmitter:PlaySound("dontstarve/movement/run_dirt")
        end
    end)
end

---@return table handler
function CommonHandlers.OnDeath()
    return EventHandler("death", function(inst, data)
        inst.sg:GoToState("death", data)
    end)
end

---@return table handler that attacks on `doattack`, unless busy with more than a flinch
function CommonHandlers.OnAttack()
    return EventHandler("doattack", function(inst, data)
        local flinching = inst.sg:HasStateTag("hit") and not inst.sg:HasStateTag("electrocute")
        if Cues.IsFree(inst) or (flinching and not Cues.IsDead(inst)) then
            inst.sg:GoToState("attack", data and data.target)
        end
    end)
end

---@param inst table
---@param delay number? seconds; the entity's `hit_recovery`, or 0.75, by default
---@return boolean recovering whether it flinched too lately to flinch again
function CommonHandlers.HitRecoveryDelay(inst, delay)
    local flinched = inst._last_hitreact_time
    return flinched ~= nil and GetTime() <= flinched + (delay or inst.hit_recovery or TUNING.DEFAULT_HIT_RECOVERY)
end

---Notes that the entity flinches now.
---@param inst table
function CommonHandlers.UpdateHitRecoveryDelay(inst)
    inst._last_hitreact_time = GetTime()
end

---@param recovery number? seconds between flinches
---@return table handler
function CommonHandlers.OnAttacked(recovery)
    return EventHandler("attacked", function(inst)
        local can_flinch = not inst.sg:HasStateTag("busy") or inst.sg:HasAnyStateTag("caninterrupt", "frozen")
        if can_flinch and not Cues.IsDead(inst) and not CommonHandlers.HitRecoveryDelay(inst, recovery) then
            inst.sg:GoToState("hit")
        end
    end)
end

---@param can_run boolean
---@param can_walk boolean
---@return table handler that starts, changes and stops the gait as the locomotor asks
function CommonHandlers.OnLocomote(can_run, can_walk)
    return EventHandler("locomote", function(inst)
        local sg, locomotor = inst.sg, inst.components.locomotor
        local gait = sg:HasStateTag("moving") and (sg:HasStateTag("running") and "run" or "walk")
        if not locomotor:WantsToMoveForward() then
            if gait then
                sg:GoToState(gait .. "_stop")
            end
        elseif gait or sg:HasStateTag("idle") then
            local wanted = can_run and (locomotor:WantsToRun() or not can_walk) and "run" or can_walk and "walk"
            if wanted and wanted ~= gait then
                sg:GoToState(wanted .. "_start")
            end
        end
    end)
end
