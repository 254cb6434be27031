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

local function AfterTaunt(inst)
    if inst.sg.statemem.is_second then
        inst.sg:GoToState("idle")
    else
        inst.sg:GoToState("taunt")
        inst.sg.statemem.is_second = true
        TryAnotherPlayer(inst)
    end
end

local TIMING = {
    level_applied = 61,
    levelup_free = 91,
    roar = 30,
    taunt_free = 44,
    after_taunt = AfterTaunt,
    hit_free = 13,
    loot = 12,
    evolved_loot = 30,
}

local function Aim(inst, target)
    inst.sg.statemem.target = target
end

local function ChooseBlow(inst)
    local target = inst.sg.statemem.target
    local is_far = target ~= nil
        and target:IsValid()
        and inst:GetDistanceSqToInst(target) > LUNGE_FROM * inst.components.combat:CalcAttackRangeSq(target)
    inst.sg:GoToState(is_far and "attack_long" or "attack_short", target)
end

local function Blow(name, anim, hit_frame, free_frame)
    local frames = { [hit_frame] = Cues.Strike, [free_frame] = Cues.Untag("busy") }
    return AnimatedState({ name = name, tags = { "attack", "busy" }, anim = anim, onenter = Aim, frames = frames })
end

return Chess.StateGraph("shadow_knight", TIMING, {
    AnimatedState({
        name = "attack",
        tags = { "attack", "busy" },
        anim = "atk_pre",
        halt = true,
        onenter = function(inst, target)
            Aim(inst, target)
            inst.components.combat:StartAttack()
            Chess.Voice(inst, "attack_grunt")
        end,
        next = ChooseBlow,
    }),
    Blow("attack_short", "atk", 3, 13),
    Blow("attack_long", "atk_plus", 5, 17),
})
