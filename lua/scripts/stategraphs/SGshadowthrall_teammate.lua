local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Team = require("systems/thrall_team")
local ThrallGraph = require("systems/thrall_graph")

local attack = AnimatedState({
    name = "attack",
    tags = { "attack", "busy" },
    anim = "atk",
    halt = "forget",
    onenter = function(inst, target)
        inst.sg.statemem.target = target
        inst:ForceFacePoint(target:GetPosition())
    end,
    frames = { [10] = Team.UseTurn, [16] = Cues.Strike },
})

return ThrallGraph("shadowthrall_teammate", { attack }, {
    ChooseAttack = function()
        return "attack"
    end,
})
