-- The horns slaps a target close by. It leaps at any other, and may swallow a player where it lands.

local AnimatedState = require("stategraphs/common/animated_state")
local Blows = require("systems/horns_blows")
local Cues = require("stategraphs/common/cues")
local Team = require("systems/thrall_team")
local ThrallGraph = require("systems/thrall_graph")

local SOUNDS = "rifts2/thrall_horns/"
local SLAP_WITHIN = 4
local SHORTEST_LEAP, AIMLESS_LEAP, LONGEST_LEAP, LEAP_TIME = 1, 7.5, 9, 20 * FRAMES
local GROUND_TEST_STEP = 0.5
-- The share of the leap's speed that is left as it comes to rest.
local LAST_SKID = 0.05

local function Shadow(width, depth)
    return Cues.Call("DynamicShadow", "SetSize", width, depth)
end

local function FaceSquarely(inst, target)
    local heading = target ~= nil and target:IsValid() and inst:GetAngleToPoint(target:GetPosition())
    inst.Transform:SetRotation(45 * math.floor((heading or inst.Transform:GetRotation()) / 45 + 0.5))
end

local SMACK = SOUNDS .. "smack"
local slap = AnimatedState({
    name = "slap",
    tags = { "attack", "busy" },
    anim = "slap",
    halt = "forget",
    onenter = { FaceSquarely, Cues.Call("Transform", "SetEightFaced") },
    frames = {
        [8] = SMACK,
        [14] = { SMACK, Team.UseTurn, Blows.Slap },
        [20] = Blows.Slap,
        [26] = SMACK,
        [30] = SMACK,
        [32] = Blows.Slap,
        [36] = { SMACK, Blows.Slap },
        [42] = { Team.Regroup, Blows.Slap },
    },
    onexit = Cues.Call("Transform", "SetFourFaced"),
})

local function Aim(inst)
    local memory = inst.sg.statemem
    if memory.target ~= nil and memory.target:IsValid() then
        memory.goal = memory.target:GetPosition()
        inst:ForceFacePoint(memory.goal)
    end
end

local function StopAiming(inst)
    inst.sg.statemem.target = nil
end

local function LeapLength(inst)
    local goal, from = inst.sg.statemem.goal, inst:GetPosition()
    local wanted = math.min(math.max(goal and from:Dist(goal) or AIMLESS_LEAP, SHORTEST_LEAP), LONGEST_LEAP)
    local heading = inst.Transform:GetRotation() * DEGREES
    for length = wanted, 0, -GROUND_TEST_STEP do
        if TheWorld.Map:IsPassableAtPoint(from.x + length * math.cos(heading), 0, from.z - length * math.sin(heading)) then
            return length
        end
    end
    return 0
end

local function Skid(share)
    return function(inst)
        inst.Physics:SetMotorVelOverride(share * inst.sg.statemem.speed, 0, 0)
    end
end

local function Leap(inst)
    inst.sg.statemem.speed = LeapLength(inst) / LEAP_TIME
end

local function ComeToRest(inst)
    inst.Physics:ClearMotorVelOverride()
    inst.Physics:Stop()
end

local function Touchdown(inst)
    if inst.sg:HasStateTag("nointerrupt") then
        inst.sg:RemoveStateTag("nointerrupt")
        local x, _, z = inst.Transform:GetWorldPosition()
        ToggleOnAllObjectCollisionsAt(inst, x, z)
    end
end

local function Shake(inst)
    ShakeAllCameras(CAMERASHAKE.VERTICAL, 0.7, 0.025, 0.3, inst, 20)
end

local function Pounce(inst)
    Blows.Slam(inst, true)
end

local function Gulp(inst)
    if inst.sg.statemem.devoured ~= nil then
        inst.SoundEmitter:PlaySound("dontstarve/common/teleportworm/swallow")
        inst.SoundEmitter:PlaySound(SOUNDS .. "wormhole_amb", "devour_loop")
    end
end

local function FinishJump(inst)
    local memory = inst.sg.statemem
    local landing = { devoured = memory.devoured, speed = memory.speed }
    memory.devoured = nil
    inst.sg:GoToState(landing.devoured ~= nil and "spit" or "jump_pst", landing)
end

local quiet = Cues.Call("SoundEmitter", "KillSound", "devour_loop")

local function AbandonMeal(inst)
    if inst.sg.statemem.devoured ~= nil then
        quiet(inst)
        Blows.SpitOut(inst)
    end
end

local jump = AnimatedState({
    name = "jump",
    tags = { "attack", "busy", "jumping" },
    anim = "jump",
    halt = "forget",
    onenter = { Cues.Aim, Aim },
    onupdate = Aim,
    frames = {
        [4] = SOUNDS .. "jump_f5",
        [6] = StopAiming,
        [9] = { Leap, Skid(1) },
        [10] = { Team.UseTurn, ToggleOffAllObjectCollisions, Cues.Tag("nointerrupt") },
        [29] = { SOUNDS .. "jump_f31", Shake, Team.Regroup, Pounce },
        [30] = { Pounce, Gulp, Touchdown, Skid(0.5) },
        [33] = Skid(0.4),
        [35] = Skid(0.2),
        [37] = Skid(0.1),
        [39] = Skid(LAST_SKID),
        [41] = Skid(0),
    },
    next = FinishJump,
    onexit = { ComeToRest, Touchdown, AbandonMeal },
})

local function Landed(name, frames)
    frames[2] = { ComeToRest, Cues.Untag("jumping") }
    local function CarryOn(inst, landing)
        inst.sg.statemem.devoured, inst.sg.statemem.speed = landing and landing.devoured, landing and landing.speed or 0
    end
    return AnimatedState({
        name = name,
        tags = { "attack", "busy", "jumping" },
        anim = name,
        onenter = { CarryOn, Skid(LAST_SKID) },
        frames = frames,
        onexit = { ComeToRest, quiet, Blows.SpitOut },
    })
end

local jump_pst = Landed("jump_pst", { [8] = Cues.Sound(SOUNDS .. "spit_f14", nil, 0.7), [14] = quiet })

local chew = { "dontstarve/impacts/impact_flesh_med_dull", Blows.Bite }
local spit = Landed("spit", {
    [8] = SOUNDS .. "spit_f14",
    [22] = { Team.Regroup, chew },
    [28] = chew,
    [38] = chew,
    [44] = chew,
    [55] = SOUNDS .. "spit_f46",
    [58] = { Team.Regroup, Blows.Bite, quiet, Blows.SpitOut },
})

return ThrallGraph("shadowthrall_horns", { slap, jump, jump_pst, spit }, {
    ChooseAttack = function(inst, target)
        return inst:IsNear(target, SLAP_WITHIN) and "slap" or "jump"
    end,
    spawn = {
        [7] = Shadow(0.375, 0.25),
        [8] = Shadow(0.75, 0.5),
        [9] = Shadow(1.125, 0.75),
        [10] = Shadow(1.5, 1),
        [40] = Shadow(1.395, 0.93),
        [42] = Shadow(1.35, 0.9),
        [44] = Shadow(3, 1.5),
        [45] = { Shadow(4, 2), SOUNDS .. "appear_f46" },
        [46] = Shadow(5, 2.5),
        [47] = { Shake, Blows.Slam },
        [48] = Blows.Slam,
    },
    after_spawn = Shadow(5, 2.5),
    death = {
        [9] = Shadow(3.5, 1.75),
        [10] = Shadow(2.5, 1.25),
        [11] = Shadow(1.5, 1),
        [36] = Shadow(1.125, 0.75),
        [38] = Shadow(0.75, 0.5),
        [40] = Shadow(0.375, 0.25),
    },
})
