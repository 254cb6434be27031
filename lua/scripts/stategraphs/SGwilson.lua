-- The player: moving, acting, being hit, swallowed and killed. Ghosts use it too.

require("stategraphs/commonstates")

local function go_idle(inst)
    inst.sg:GoToState("idle")
end

local function halt(inst, animation)
    inst.components.locomotor:Stop()
    inst.AnimState:PlayAnimation(animation)
end

---A state that plays an animation and is over after some frames.
local function timed(name, tags, animation, frames, more)
    more = more or {}
    return State(MergeMaps({ name = name, tags = tags, ontimeout = go_idle }, more, {
        onenter = function(inst, data)
            halt(inst, animation)
            inst.sg:SetTimeout(frames * FRAMES)
            return more.onenter and more.onenter(inst, data)
        end,
    }))
end

---A state that performs the buffered action on one of its frames, and abandons it if interrupted before.
local function acting(name, tags, animation, action_frame, frames, prepare)
    return timed(name, tags, animation, frames, {
        onenter = function(inst)
            inst.sg.statemem.action = inst.bufferedaction
            return prepare and prepare(inst)
        end,
        timeline = {
            FrameEvent(action_frame, function(inst)
                inst.sg:RemoveStateTag("busy")
                inst:PerformBufferedAction()
            end),
        },
        onexit = function(inst)
            return inst.bufferedaction == inst.sg.statemem.action and inst:ClearBufferedAction()
        end,
    })
end

local function moving(name, tags, animation, drive)
    return State({
        name = name,
        tags = tags,
        onenter = function(inst)
            inst.components.locomotor[drive](inst.components.locomotor)
            inst.AnimState:PlayAnimation(animation, true)
        end,
    })
end

local states = {
    State({
        name = "idle",
        tags = { "idle", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:StopMoving()
            inst.AnimState:PlayAnimation("idle_loop", true)
        end,
    }),
    moving("run", { "moving", "running", "canrotate" }, "run_loop", "RunForward"),
    moving("walk", { "moving", "canrotate" }, "walk_loop", "WalkForward"),
    acting("doshortaction", { "doing", "busy" }, "pickup", 6, 10),
    acting("dolongaction", { "doing", "busy" }, "build_loop", 30, 34),
    acting("domediumaction", { "doing", "busy" }, "build_loop", 15, 19),
    acting("dostandingaction", { "doing", "busy" }, "give", 14, 20),
    acting("castspell", { "doing", "busy", "canrotate" }, "staff", 53, 69),
    acting("quickcastspell", { "doing", "busy", "canrotate" }, "atk", 5, 13),
    acting("give", { "giving" }, "give", 13, 20),
    acting("eat", { "busy" }, "eat", 28, 36),
    acting("chop", { "chopping", "working" }, "chop_loop", 10, 16),
    acting("mine", { "mining", "working" }, "pickaxe_loop", 15, 22),
    acting("jumpin", { "doing", "busy" }, "jump", 20, 24),
    acting("attack", { "attack", "notalking", "abouttoattack" }, "atk", 8, 13, function(inst)
        local action = inst.bufferedaction
        inst.components.combat:SetTarget(action and action.target)
        inst.components.combat:StartAttack()
    end),
    timed("hit", { "busy" }, "hit", 6),
    timed("death", { "busy", "dead" }, "death", 60, {
        onenter = function(inst)
            inst:ClearBufferedAction()
            inst.components.inventory:DropEverything(true)
        end,
        ontimeout = function(inst)
            inst:PushEvent("makeplayerghost", { skeleton = true })
        end,
    }),
}
states = JoinArrays(states, require("stategraphs/common/manhandled"))
CommonStates.AddFrozenStates(states)

local function when_alive(event, state, unless_tagged)
    return EventHandler(event, function(inst, data)
        if not IsEntityDeadOrGhost(inst) and not inst.sg:HasAnyStateTag(unless_tagged) then
            inst.sg:GoToState(state, data)
        end
    end)
end

local events = {
    EventHandler("locomote", function(inst)
        local locomotor, graph = inst.components.locomotor, inst.sg
        local gait = locomotor:WantsToMoveForward() and (locomotor:WantsToRun() and "run" or "walk")
        if gait and gait ~= graph.currentstate.name and not graph:HasStateTag("busy") then
            graph:GoToState(gait)
        elseif not gait and graph:HasStateTag("moving") then
            go_idle(inst)
        end
    end),
    EventHandler("death", function(inst)
        return IsEntityDead(inst) and inst.sg:GoToState("death")
    end),
    when_alive("attacked", "hit", { "nointerrupt" }),
    when_alive("knockback", "knockback", { "devoured" }),
    when_alive("devoured", "devoured", { "devoured" }),
    CommonHandlers.OnFreeze(),
}

local handlers = {}
for state, actions in pairs({
    doshortaction = "WALKTO PICKUP DROP ADDFUEL DEPLOY HAUNT RUMMAGE STORE",
    dolongaction = "PICK COOK BUILD HEAL EXTINGUISH ACTIVATE",
    give = "GIVE LIGHT TURNON TURNOFF",
    castspell = "CASTSPELL",
    eat = "EAT",
    chop = "CHOP NET",
    mine = "MINE HAMMER DIG",
    jumpin = "JUMPIN",
    attack = "ATTACK",
}) do
    for id in actions:gmatch("%S+") do
        handlers[#handlers + 1] = ActionHandler(ACTIONS[id], state)
    end
end

return StateGraph("wilson", states, events, "idle", handlers)
