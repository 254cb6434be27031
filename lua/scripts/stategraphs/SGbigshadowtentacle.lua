require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Tentacles = require("systems/tentacles")

local SOUNDS = "ancientguardian_rework/tentacle_shadow/"

local states = {
    State({
        name = "idle",
        tags = { "idle", "invisible" },
        onenter = Cues.Call("AnimState", "PushAnimation", "breach_loop", true),
        onupdate = function(inst)
            if inst.components.combat:TryAttack() then
                inst.sg:GoToState("attack_pre")
            end
        end,
    }),
    AnimatedState({ name = "arrive", tags = { "busy" }, anim = "breach_pre", onenter = SOUNDS .. "voice_appear" }),
    AnimatedState({ name = "leave", tags = { "busy" }, anim = "breach_pst", next = Cues.Remove }),
}

Tentacles.AddAttackStates(states, { emerge = SOUNDS .. "voice_appear", lash = SOUNDS .. "whip" }, { next = Cues.Remove })
CommonStates.AddFrozenStates(states)

local events = { CommonHandlers.OnFreeze(), EventHandler("arrive", Cues.GoTo("arrive")), EventHandler("leave", Cues.GoTo("leave")) }

return StateGraph("bigshadowtentacle", states, events, "idle")
