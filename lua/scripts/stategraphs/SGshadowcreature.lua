require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Voice = require("systems/voice")

local BLINK_RANGE, BLINK_TRIES = 10, 4
local GLOAT_CHANCE = 1 / 3

local Says = Voice.Lasting(5)

-- Struck, it melts away and comes back somewhere near.
local function Blink(inst)
    for _ = 1, BLINK_TRIES do
        local spot = inst:GetPosition() + Vector3(math.random(-BLINK_RANGE, BLINK_RANGE), 0, math.random(-BLINK_RANGE, BLINK_RANGE))
        if TheWorld.Map:IsPassableAtPoint(spot:Get()) then
            inst.Physics:Teleport(spot:Get())
            break
        end
    end
    inst.sg:GoToState("appear")
end

local function Leaving(name, tags, cue)
    local onenter = { Says("death"), Cues.Retire, cue }
    return AnimatedState({ name = name, tags = tags, anim = "disappear", halt = true, onenter = onenter, next = Voice.Vanish })
end

local states = {
    State({
        name = "idle",
        tags = { "idle", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:StopMoving()
            if not inst.AnimState:IsCurrentAnimation("idle_loop") then
                inst.AnimState:PlayAnimation("idle_loop", true)
            end
            inst.sg:SetTimeout(inst.AnimState:GetCurrentAnimationLength())
        end,
        ontimeout = Cues.GoTo("idle"),
    }),
    AnimatedState({ name = "appear", tags = { "busy" }, anim = "appear", halt = true, onenter = Says("appear") }),
    AnimatedState({ name = "taunt", tags = { "busy" }, anim = "taunt", halt = true, onenter = Says("taunt") }),
    AnimatedState({ name = "hit", tags = { "busy", "hit" }, anim = "disappear", halt = true, next = Blink }),
    AnimatedState({
        name = "attack",
        tags = { "attack", "busy" },
        anim = { "atk_pre", "atk" },
        halt = true,
        onenter = { Cues.Aim, Cues.StartAttack, Says("attack_grunt") },
        frames = { [14] = Says("attack"), [16] = Cues.Strike },
        next = function(inst)
            inst.sg:GoToState(math.random() < GLOAT_CHANCE and "taunt" or "idle")
        end,
    }),
    Leaving("death", { "busy" }, { RemovePhysicsColliders, Cues.DropLoot }),
    Leaving("disappear", { "busy", "noattack" }),
}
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
}

return StateGraph("shadowcreature", states, events, "appear")
