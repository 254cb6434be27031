require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")

local BLINK_RADIUS = 10

local function Says(sound)
    return function(inst)
        if inst.sounds ~= nil then
            inst.SoundEmitter:PlaySound(inst.sounds[sound])
        end
    end
end

-- Struck, it melts away and comes back somewhere near.
local function Blink(inst)
    local here = inst:GetPosition()
    local offset = FindWalkableOffset(here, 2 * math.pi * math.random(), BLINK_RADIUS * math.random(), 4)
    if offset ~= nil then
        inst.Physics:Teleport(here.x + offset.x, 0, here.z + offset.z)
    end
    inst.sg:GoToState("appear")
end

local function Leaving(name, sound, on_leave)
    return AnimatedState({
        name = name,
        tags = { "busy", "noattack" },
        anim = "disappear",
        halt = true,
        onenter = function(inst)
            Says(sound)(inst)
            inst:AddTag("NOCLICK")
            inst.persists = false
            on_leave(inst)
        end,
        next = Cues.Remove,
    })
end

local states = {
    AnimatedState({ name = "appear", tags = { "busy" }, anim = "appear", halt = true, onenter = Says("appear") }),
    AnimatedState({ name = "taunt", tags = { "busy" }, anim = "taunt", halt = true, onenter = Says("taunt") }),
    AnimatedState({ name = "hit", tags = { "busy", "hit" }, anim = "disappear", halt = true, next = Blink }),
    AnimatedState({
        name = "attack",
        tags = { "attack", "busy" },
        anim = { "atk_pre", "atk" },
        halt = true,
        onenter = function(inst, target)
            inst.sg.statemem.target = target
            inst.components.combat:StartAttack()
            Says("attack_grunt")(inst)
        end,
        frames = { [14] = Says("attack"), [16] = Cues.Strike },
    }),
    Leaving("death", "die", Cues.DropLoot),
    Leaving("disappear", "dissappear", RemovePhysicsColliders),
}
CommonStates.AddIdle(states)
CommonStates.AddWalkStates(states)

local events = {
    CommonHandlers.OnLocomote(false, true),
    CommonHandlers.OnDeath(),
    EventHandler("doattack", function(inst, data)
        if Cues.IsFree(inst) then
            inst.sg:GoToState("attack", data.target)
        end
    end),
    EventHandler("attacked", function(inst)
        if not Cues.IsDead(inst) and not inst.sg:HasAnyStateTag("attack", "hit", "noattack") then
            inst.sg:GoToState("hit")
        end
    end),
    EventHandler("dissipate", function(inst)
        if not Cues.IsDead(inst) then
            inst.sg:GoToState("disappear")
        end
    end),
}

return StateGraph("shadowcreature", states, events, "appear")
