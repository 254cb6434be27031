require("stategraphs/commonstates")

local events = {
    CommonHandlers.OnLocomote(true, true),
    CommonHandlers.OnDeath(),
}

local states = {
    State({
        name = "idle",
        tags = { "idle", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:StopMoving()
            inst.AnimState:PlayAnimation("idle", true)
        end,
    }),
    State({
        name = "death",
        tags = { "busy" },
        onenter = function(inst)
            inst.components.locomotor:StopMoving()
            inst.AnimState:PlayAnimation("death")
            inst.SoundEmitter:PlaySound("dontstarve/rabbit/scream")
            inst.components.lootdropper:DropLoot(inst:GetPosition())
        end,
    }),
}

CommonStates.AddWalkStates(states, nil, { startwalk = "walk_pre", walk = "walk", stopwalk = "walk_pst" })
CommonStates.AddRunStates(states, nil, { startrun = "run_pre", run = "run", stoprun = "idle" })

return StateGraph("shy_hare", states, events, "idle")
