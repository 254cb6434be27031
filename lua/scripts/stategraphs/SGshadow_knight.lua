-- The knight jabs a near target and lunges at a farther one. After two taunts it looks for someone else.

local AnimatedState = require("stategraphs/common/animated_state")
local Chess = require("stategraphs/SGshadow_chesspieces")
local Cues = require("stategraphs/common/cues")

-- The share of the squared reach beyond which it lunges.
local LUNGE_FROM = 0.8

local function TryAnotherPlayer(inst)
    local combat = inst.components.combat
    local x, y, z = inst.Transform:GetWorldPosition()
    for _, player in ipairs(shuffleArray(FindPlayersInRange(x, y, z, TUNING.SHADOWCREATURE_TARGET_DIST, true))) do
        if player ~= combat.target and combat:CanTarget(player) then
            combat:SetTarget(player)
            return
        end
    end
end

local function BeginTaunt(inst, is_second)
    inst.sg.statemem.is_second = is_second
    if is_second then
        TryAnotherPlayer(inst)
    end
end

local function AfterTaunt(inst)
    if inst.sg.statemem.is_second then
        inst.sg:GoToState("idle")
    else
        inst.sg:GoToState("taunt", true)
    end
end

local TIMING = {
    levelup = { cry = 20, applied = 61, free = 91 },
    taunt = { cry = 4, roar = 30, free = 44, onenter = BeginTaunt, next = AfterTaunt },
    hit_free = 13,
    loot = 12,
    evolved_loot = 30,
    evolved_pops = { 14, 30, 45, 61 },
}

local four_faces = Cues.Call("Transform", "SetFourFaced")

local function ChooseBlow(inst)
    local target = inst.sg.statemem.target
    local is_far = target ~= nil
        and target:IsValid()
        and inst:GetDistanceSqToInst(target) > LUNGE_FROM * inst.components.combat:CalcAttackRangeSq(target)
    inst.sg:GoToState(is_far and "attack_long" or "attack_short", target)
end

local function Blow(name, anim, hit_frame, free_frame)
    local frames = { [hit_frame] = Cues.Strike, [free_frame] = Cues.Untag("busy") }
    local tags = { "attack", "busy" }
    return AnimatedState({ name = name, tags = tags, anim = anim, onenter = Cues.Aim, frames = frames, onexit = four_faces })
end

return Chess.StateGraph("shadow_knight", TIMING, {
    AnimatedState({
        name = "attack",
        tags = { "attack", "busy" },
        anim = "atk_pre",
        halt = true,
        onenter = { Cues.Aim, Cues.StartAttack, Cues.Call("Transform", "SetEightFaced") },
        frames = { [0] = Chess.Says("attack_grunt"), [4] = Chess.Says("attack") },
        next = ChooseBlow,
        onexit = Chess.Unless("attack_short", Chess.Unless("attack_long", four_faces)),
    }),
    Blow("attack_short", "atk", 3, 13),
    Blow("attack_long", "atk_plus", 5, 17),
})
