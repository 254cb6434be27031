-- The bishop dissolves into a swarm that dogs its target, then re-forms some way off.

local AnimatedState = require("stategraphs/common/animated_state")
local Chess = require("stategraphs/SGshadow_chesspieces")
local Cues = require("stategraphs/common/cues")

local TIMING = {
    levelup = { cry = 22, applied = 58, free = 95 },
    taunt = { cry = 3, roar = 12, free = 47 },
    hit_free = 14,
    loot = 20,
    pops = { 19 },
    evolved_loot = 25,
    evolved_pops = { 26, 38, 41, 55 },
}
local SWARM_TIME = 130 * FRAMES
local SWARM_SPEED = 2
local FEATHER_PERIOD = 1.2
local PHASED_TAGS = { "attack", "busy", "noattack" }

local function ShedFeathers(inst)
    local feathers = SpawnPrefab("shadow_bishop_fx")
    feathers.Transform:SetPosition(inst.Transform:GetWorldPosition())
    feathers.Transform:SetScale(inst.Transform:GetScale())
end

local function Swarm(inst, target)
    local tuning = TUNING.SHADOW_BISHOP
    Chess.Phase(inst)
    Chess.LandOn(inst, target)
    inst.AnimState:PlayAnimation("atk_side_loop_pre")
    inst.sg.statemem.tasks = {
        inst:DoPeriodicTask(tuning.ATTACK_TICK, Chess.AreaHit, tuning.ATTACK_START_TICK),
        inst:DoPeriodicTask(FEATHER_PERIOD, ShedFeathers, 0.5),
    }
    inst.sg:SetTimeout(SWARM_TIME)
end

local function Dog(inst)
    local target = inst.sg.statemem.target
    if target ~= nil and target:IsValid() and not inst:IsNear(target, 0.5) then
        inst:ForceFacePoint(target:GetPosition())
        inst.Physics:SetMotorVel(SWARM_SPEED / inst.Transform:GetScale(), 0, 0)
    else
        inst.Physics:Stop()
    end
end

local function KeepSwarming(inst)
    if inst.AnimState:AnimDone() then
        inst.AnimState:PlayAnimation("atk_side_loop", true)
    end
end

local function Disperse(inst)
    for _, task in ipairs(inst.sg.statemem.tasks) do
        task:Cancel()
    end
    inst.Physics:Stop()
end

-- It re-forms some way from its target, however far that has run.
local function Relocate(inst)
    Chess.LandOn(inst, inst.sg.statemem.target)
    local here = inst:GetPosition()
    local offset = FindWalkableOffset(here, 2 * math.pi * math.random(), 8 + 2 * math.random(), 12, false, true)
    if offset ~= nil then
        inst.Physics:Teleport(here.x + offset.x, 0, here.z + offset.z)
    end
    inst.sg:GoToState("attack_pst")
end

local function Buzz(inst)
    inst.SoundEmitter:PlaySound(inst.sounds.attack, "attack")
end

local hush = Cues.Call("SoundEmitter", "KillSound", "attack")
local cut_short = { hush, Chess.EndPhase }

return Chess.StateGraph("shadow_bishop", TIMING, {
    Chess.VanishingAttack("atk_side_pre", { [8] = { Buzz, Chess.Phase, ShedFeathers } }, "attack_loop", cut_short),
    State({
        name = "attack_loop",
        tags = PHASED_TAGS,
        onenter = Swarm,
        onupdate = Dog,
        events = { EventHandler("animover", KeepSwarming) },
        ontimeout = function(inst)
            inst.sg:GoToState("attack_loop_pst", inst.sg.statemem.target)
        end,
        onexit = Cues.Action({ Disperse, Chess.Unless("attack_loop_pst", cut_short) }),
    }),
    AnimatedState({
        name = "attack_loop_pst",
        tags = PHASED_TAGS,
        anim = "atk_side_loop_pst",
        onenter = Cues.Aim,
        next = Relocate,
        onexit = { hush, Chess.Unless("attack_pst", Chess.EndPhase) },
    }),
    AnimatedState({
        name = "attack_pst",
        tags = PHASED_TAGS,
        anim = "atk_side_pst",
        frames = { [21] = { Chess.EndPhase, Cues.Untag("busy") } },
        next = function(inst)
            inst.sg:GoToState(inst:WantsToLevelUp() and "levelup" or "taunt")
        end,
        onexit = Chess.EndPhase,
    }),
})
