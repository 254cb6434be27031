require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Tentacles = require("systems/tentacles")

local SOUNDS = "dontstarve/tentacle/"
local TAUNT_TIME = 0.75

-- Underground, it alternates between lying still and rumbling.
local function Buried(name, following, enter, leave)
    return State({
        name = name,
        tags = { "idle", "invisible", "noelectrocute" },
        onenter = function(inst)
            enter(inst)
            inst.sg:SetTimeout(GetRandomWithVariance(10, 5))
        end,
        ontimeout = function(inst)
            inst.sg:GoToState(following)
        end,
        onexit = leave,
    })
end

local function Hush(inst)
    inst.SoundEmitter:KillSound("tentacle")
end

local function Surface(inst, anim)
    inst.AnimState:PlayAnimation(anim .. "_pre")
    inst.AnimState:PushAnimation(anim .. "_loop", true)
    inst.SoundEmitter:PlaySound(SOUNDS .. "tentacle_rumble_LP", "tentacle")
end

local states = {
    Buried("idle", "rumble", function(inst)
        inst.AnimState:PushAnimation("idle", true)
        inst.SoundEmitter:KillAllSounds()
    end),
    Buried("rumble", "idle", function(inst)
        Surface(inst, "ground")
    end, Hush),

    State({
        name = "taunt",
        tags = { "taunting", "noelectrocute" },
        onenter = function(inst)
            Surface(inst, "breach")
        end,
        onupdate = function(inst)
            local combat = inst.components.combat
            if inst.sg.timeinstate > TAUNT_TIME and combat:TryAttack() then
                inst.sg:GoToState("attack_pre")
            elseif combat.target == nil then
                inst.AnimState:PlayAnimation("breach_pst")
                inst.sg:GoToState("idle")
            end
        end,
        onexit = Hush,
    }),

    AnimatedState({ name = "hit", tags = { "busy", "hit" }, anim = "hit", next = "attack" }),
}

Tentacles.AddAttackStates(states, {
    emerge = SOUNDS .. "tentacle_emerge",
    lash = SOUNDS .. "tentacle_attack",
    retreat = SOUNDS .. "tentacle_disappear",
}, { tags = { "noelectrocute" }, next = "idle" })
CommonStates.AddDeathState(states, {
    FrameEvent(0, Cues.Sound(SOUNDS .. "tentacle_death_VO")),
    FrameEvent(20, Cues.Sound(SOUNDS .. "tentacle_splat")),
})
CommonStates.AddFrozenStates(states)
CommonStates.AddElectrocuteStates(states, nil, nil, {
    onanimover = function(inst)
        inst.sg:GoToState("attack")
    end,
})
CommonStates.AddInitState(states, "idle")

local events = {
    CommonHandlers.OnDeath(),
    CommonHandlers.OnFreeze(),
    CommonHandlers.OnElectrocute(),
    EventHandler("attacked", function(inst)
        if not Cues.IsDead(inst) and not inst.sg:HasAnyStateTag("hit", "attack") then
            inst.sg:GoToState("hit")
        end
    end),
    EventHandler("newcombattarget", function(inst, data)
        if data.target ~= nil and inst.sg:HasStateTag("idle") then
            inst.sg:GoToState("taunt")
        end
    end),
}

return StateGraph("tentacle", states, events, "init")
