-- The rook vanishes, and bites down where its target stands.

local AnimatedState = require("stategraphs/common/animated_state")
local Chess = require("stategraphs/SGshadow_chesspieces")
local Cues = require("stategraphs/common/cues")

local TIMING = {
    levelup = { cry = 20, applied = 60, free = 88 },
    taunt = { cry = 7, roar = 30, free = 45 },
    hit_free = 14,
    loot = 10,
    evolved_loot = 38,
    evolved_pops = { 45, 64 },
}

local melting = { [0] = Chess.Says("attack_grunt"), [12] = Chess.Says("teleport"), [19] = Chess.Phase }

return Chess.StateGraph("shadow_rook", TIMING, {
    Chess.VanishingAttack({ "teleport_pre", "teleport" }, melting, "attack_teleport", Chess.EndPhase),
    AnimatedState({
        name = "attack_teleport",
        tags = { "attack", "busy", "noattack" },
        anim = { "teleport_atk", "teleport_pst" },
        onenter = { Chess.Phase, Chess.LandOn },
        frames = { [0] = Chess.Says("attack"), [17] = { Chess.EndPhase, Chess.AreaHit }, [34] = Cues.Untag("busy") },
        onexit = Chess.EndPhase,
    }),
})
