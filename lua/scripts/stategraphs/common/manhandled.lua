-- The states of a player who is knocked back or swallowed.

local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")

local FLIGHT_SPEED = 12
-- The share of that speed which is lost at the edge of the blow's radius.
local FALLOFF = 0.3
-- The drag grows by this much on each frame of the flight.
local DRAG_GROWTH = 0.075
local SPIT_MARGIN = 0.3

local function Launch(inst, blow)
    local knocker = blow and blow.knocker
    inst.components.locomotor:Stop()
    inst:ClearBufferedAction()
    if knocker ~= nil and knocker:IsValid() and blow.radius ~= nil then
        local remoteness = math.min(1, inst:GetDistanceSqToInst(knocker) / blow.radius ^ 2)
        local speed = FLIGHT_SPEED * (blow.strengthmult or 1) * (1 - FALLOFF * remoteness)
        inst.sg.statemem.speed, inst.sg.statemem.drag = speed, 0
        inst:ForceFacePoint(knocker:GetPosition())
        inst.Physics:SetMotorVel(-speed, 0, 0)
    end
end

local function Fly(inst)
    local flight = inst.sg.statemem
    if flight.speed ~= nil then
        flight.speed, flight.drag = math.max(0, flight.speed - flight.drag), flight.drag + DRAG_GROWTH
        inst.Physics:SetMotorVel(-flight.speed, 0, 0)
    end
end

local function Swallow(inst, data)
    inst.components.locomotor:Stop()
    inst:ClearBufferedAction()
    inst:Hide()
    inst.Physics:SetActive(false)
    inst.sg.statemem.attacker = data.attacker
end

local function StayInside(inst)
    local attacker = inst.sg.statemem.attacker
    if attacker ~= nil and attacker:IsValid() then
        inst.Transform:SetPosition(attacker.Transform:GetWorldPosition())
    else
        inst.sg:GoToState("idle")
    end
end

local function SpitOut(inst, data)
    local spitter = data.spitter or inst.sg.statemem.attacker
    local heading, distance = (spitter.Transform:GetRotation() + 180) * DEGREES, spitter:GetPhysicsRadius(0) + SPIT_MARGIN
    inst.Physics:Teleport((spitter:GetPosition() + Vector3(math.cos(heading), 0, -math.sin(heading)) * distance):Get())
    inst.sg:GoToState("knockback", { knocker = spitter, radius = data.radius, strengthmult = data.strengthmult })
end

local function Release(inst)
    inst:Show()
    inst.Physics:SetActive(true)
end

return {
    AnimatedState({
        name = "knockback",
        tags = { "knockback", "busy", "nopredict", "nomorph", "nodangle", "nointerrupt", "jumping" },
        anim = "bucked",
        onenter = Launch,
        onupdate = Fly,
        frames = { [10] = { Cues.Untag("nointerrupt"), Cues.Untag("jumping") } },
        next = "knockback_pst",
        onexit = Cues.Call("Physics", "Stop"),
    }),
    AnimatedState({
        name = "knockback_pst",
        tags = { "knockback", "busy", "nomorph", "nodangle" },
        anim = "buck_pst",
        frames = { [27] = { Cues.Untag("knockback"), Cues.Untag("busy"), Cues.Untag("nomorph") } },
    }),
    State({
        name = "devoured",
        tags = { "devoured", "invisible", "noattack", "notalking", "nointerrupt", "busy", "nopredict", "silentmorph" },
        onenter = Swallow,
        onupdate = StayInside,
        events = { EventHandler("spitout", SpitOut) },
        onexit = Release,
    }),
}
