-- The horns slaps a target close by. It leaps at any other, and may swallow a player where it lands.

local AnimatedState = require("stategraphs/common/animated_state")
local Blows = require("systems/horns_blows")
local Cues = require("stategraphs/common/cues")
local Team = require("systems/thrall_team")
local ThrallGraph = require("systems/thrall_graph")

local SLAP_WITHIN = 4
local SHORTEST_LEAP, LONGEST_LEAP, LEAP_TIME = 1, 9, 20 * FRAMES
local GROUND_TEST_STEP = 0.5

local function Both(first, second)
    return function(inst)
        first(inst)
        second(inst)
    end
end

local function FaceSquarely(inst, target)
    local heading = target ~= nil and target:IsValid() and inst:GetAngleToPoint(target:GetPosition())
    inst.Transform:SetRotation(45 * math.floor((heading or inst.Transform:GetRotation()) / 45 + 0.5))
end

local slap = AnimatedState({
    name = "slap",
    tags = { "attack", "busy" },
    anim = "bishibashi",
    halt = true,
    onenter = FaceSquarely,
    frames = {
        [14] = Both(Team.UseTurn, Blows.Slap),
        [20] = Blows.Slap,
        [32] = Blows.Slap,
        [36] = Blows.Slap,
        [42] = Both(Team.Regroup, Blows.Slap),
    },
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
    local wanted = math.min(math.max(goal and from:Dist(goal) or LONGEST_LEAP, SHORTEST_LEAP), LONGEST_LEAP)
    local heading = inst.Transform:GetRotation() * DEGREES
    for length = wanted, 0, -GROUND_TEST_STEP do
        if TheWorld.Map:IsPassableAtPoint(from.x + length * math.cos(heading), 0, from.z - length * math.sin(heading)) then
            return length
        end
    end
    return 0
end

local function Leap(inst)
    inst.sg.statemem.airborne = true
    ToggleOffAllObjectCollisions(inst)
    inst.Physics:SetMotorVelOverride(LeapLength(inst) / LEAP_TIME, 0, 0)
end

local function Touchdown(inst)
    if inst.sg.statemem.airborne then
        inst.sg.statemem.airborne = false
        inst.Physics:ClearMotorVelOverride()
        inst.Physics:Stop()
        local x, _, z = inst.Transform:GetWorldPosition()
        ToggleOnAllObjectCollisionsAt(inst, x, z)
    end
end

local function Land(inst)
    Touchdown(inst)
    ShakeAllCameras(CAMERASHAKE.VERTICAL, 0.7, 0.025, 0.3, inst, 20)
    Team.Regroup(inst)
    Blows.Slam(inst, true)
end

local function SpitOut(inst)
    local memory = inst.sg.statemem
    if memory.devoured ~= nil and memory.devoured:IsValid() then
        memory.devoured:PushEvent("spitout", { spitter = inst, radius = inst:GetPhysicsRadius(0) + 3, strengthmult = 1 })
    end
    memory.devoured = nil
end

local function FinishJump(inst)
    local swallowed = inst.sg.statemem.devoured
    inst.sg.statemem.devoured = nil
    inst.sg:GoToState(swallowed ~= nil and "spit" or "jump_pst", swallowed)
end

local jump = AnimatedState({
    name = "jump",
    tags = { "attack", "busy", "jumping" },
    anim = "jump",
    halt = true,
    onenter = function(inst, target)
        inst.sg.statemem.target = target
        Aim(inst)
    end,
    onupdate = Aim,
    frames = {
        [6] = StopAiming,
        [9] = Leap,
        [10] = Team.UseTurn,
        [29] = Land,
        [30] = function(inst)
            Blows.Slam(inst, true)
        end,
    },
    next = FinishJump,
    onexit = Both(Touchdown, SpitOut),
})

local grounded = Cues.Untag("jumping")
local jump_pst = AnimatedState({ name = "jump_pst", tags = { "busy", "jumping" }, anim = "jump_pst", frames = { [2] = grounded } })

local function Chew(inst)
    local swallowed = inst.sg.statemem.devoured
    if swallowed ~= nil and swallowed:IsValid() and swallowed.components.combat ~= nil then
        local combat = inst.components.combat
        local damage, special = combat:CalcDamage(swallowed)
        swallowed.components.combat:GetAttacked(inst, damage, nil, nil, special)
    end
end

local spit = AnimatedState({
    name = "spit",
    tags = { "attack", "busy", "jumping" },
    anim = "spit",
    onenter = function(inst, swallowed)
        inst.sg.statemem.devoured = swallowed
    end,
    frames = {
        [2] = grounded,
        [22] = Both(Team.Regroup, Chew),
        [28] = Chew,
        [38] = Chew,
        [44] = Chew,
        [58] = Both(Team.Regroup, Both(Chew, SpitOut)),
    },
    onexit = SpitOut,
})

return ThrallGraph("shadowthrall_horns", { slap, jump, jump_pst, spit }, function(inst, target)
    return inst:IsNear(target, SLAP_WITHIN) and "slap" or "jump"
end, Blows.Slam)
