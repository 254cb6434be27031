require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Tentacles = require("systems/tentacles")

local SOUNDS = "dontstarve/tentacle/"

local states = {
    State({
        name = "idle",
        tags = { "idle", "invisible" },
        onenter = function(inst)
            inst.AnimState:PlayAnimation("breach_loop", true)
        end,
        onupdate = function(inst)
            if inst.components.combat:TryAttack() then
                inst.sg:GoToState("attack_pre")
            end
        end,
    }),
    AnimatedState({ name = "arrive", tags = { "busy" }, anim = "breach_pre" }),
    AnimatedState({ name = "leave", tags = { "busy" }, anim = "breach_pst", next = Cues.Remove }),
}

Tentacles.AddAttackStates(states, {
    emerge = SOUNDS .. "tentacle_emerge",
    lash = SOUNDS .. "tentacle_attack",
    retreat = SOUNDS .. "tentacle_disappear",
}, { next = Cues.Remove })
CommonStates.AddFrozenStates(states)

local events = { CommonHandlers.OnFreeze() }
for _, name in ipairs({ "arrive", "leave" }) do
    events[#events + 1] = EventHandler(name, function(inst)
        inst.sg:GoToState(name)
    end)
end

return StateGraph("bigshadowtentacle", states, events, "idle")
