require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Tentacles = require("systems/tentacles")

local SOUNDS = Tentacles.SOUNDS
local TAUNT_TIME = 0.75

local hush = Cues.Call("SoundEmitter", "KillSound", "tentacle")
local silence = Cues.Call("SoundEmitter", "KillAllSounds")

local function Rumble(loudness)
    return { Cues.Sound(SOUNDS .. "rumble_LP", "tentacle"), Cues.Call("SoundEmitter", "SetParameter", "tentacle", "state", loudness) }
end

local function Stir(anim)
    local play = Cues.Call("AnimState", "PlayAnimation", anim .. "_pre")
    local push = Cues.Call("AnimState", "PushAnimation", anim .. "_loop", true)
    return Cues.Action({ Rumble(0), play, push })
end

-- Underground, it alternates between lying still and rumbling.
local function Buried(name, enter, move_on, leave)
    return State({
        name = name,
        tags = { "idle", "invisible", "noelectrocute" },
        onenter = function(inst)
            enter(inst)
            inst.sg:SetTimeout(GetRandomWithVariance(10, 5))
        end,
        ontimeout = Cues.Action(move_on),
        onexit = leave,
    })
end

local states = {
    Buried("idle", Cues.Action({ Cues.Call("AnimState", "PushAnimation", "idle", true), silence }), Cues.GoTo("rumble")),
    Buried("rumble", Stir("ground"), { Cues.Call("AnimState", "PushAnimation", "ground_pst", false), Cues.GoTo("idle") }, hush),

    State({
        name = "taunt",
        tags = { "taunting", "noelectrocute" },
        onenter = Stir("breach"),
        onupdate = function(inst)
            local combat = inst.components.combat
            if inst.sg.timeinstate > TAUNT_TIME and combat:TryAttack() then
                inst.sg:GoToState("attack_pre")
            elseif combat.target == nil then
                inst.AnimState:PlayAnimation("breach_pst")
                inst.sg:GoToState("idle")
            end
        end,
        onexit = hush,
    }),

    AnimatedState({ name = "hit", tags = { "busy", "hit" }, anim = "hit", onenter = SOUNDS .. "hurt_VO", next = "attack" }),
}

Tentacles.AddAttackStates(
    states,
    { emerge = { SOUNDS .. "emerge", Rumble(1) }, lash = SOUNDS .. "attack", settle = hush },
    { tags = { "noelectrocute" }, next = Cues.Action({ silence, Cues.GoTo("idle") }) }
)
CommonStates.AddDeathState(states, Cues.Timeline({ [20] = SOUNDS .. "splat" }), nil, { onenter = Cues.Sound(SOUNDS .. "death_VO") })
CommonStates.AddCorpseStates(states)
CommonStates.AddFrozenStates(states)
CommonStates.AddElectrocuteStates(states, nil, nil, { onanimover = Cues.GoTo("attack") })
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
