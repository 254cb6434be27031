-- The rook vanishes, and bites down where its target stands.

local AnimatedState = require("stategraphs/common/animated_state")
local Chess = require("stategraphs/SGshadow_chesspieces")
local Cues = require("stategraphs/common/cues")

local TIMING = { level_applied = 60, levelup_free = 88, roar = 30, taunt_free = 45, hit_free = 14, loot = 10, evolved_loot = 38 }

local function Bite(inst)
    Chess.EndPhase(inst)
    Chess.AreaHit(inst)
end

return Chess.StateGraph("shadow_rook", TIMING, {
    Chess.VanishingAttack("teleport_pre", 19, "attack_teleport"),
    AnimatedState({
        name = "attack_teleport",
        tags = { "attack", "busy", "noattack" },
        anim = { "teleport_atk", "teleport_pst" },
        onenter = Chess.LandOn,
        frames = { [17] = Bite, [34] = Cues.Untag("busy") },
        onexit = Chess.EndPhase,
    }),
})
