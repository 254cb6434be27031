-- Small stand-ins for what the shadow hand spawner sends. The hand creeps up to its fire and steals some fuel,
-- and shrinks back from a player. The marker only stays with its boat until the night ends.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")

local CREEP_SPEED, RETREAT_SPEED = 2, 6
local GRAB_RANGE, SHY_OF = 1, 2
local STOLEN_SHARE = 0.25
local STEP_TIME = 0.25

local function LastsOneNight(inst)
    inst.persists = false
    inst:WatchWorldState("isnight", function(_, is_night)
        if not is_night then
            inst:Remove()
        end
    end)
end

local function Move(inst, goal, speed)
    inst:ForceFacePoint(goal)
    local gap = math.sqrt(inst:GetDistanceSqToPoint(goal))
    inst.Physics:SetMotorVel(math.min(speed, gap / STEP_TIME), 0, 0)
end

local function Step(inst)
    local fire = inst.fire
    local burnable = fire:IsValid() and fire.components.burnable
    if not (burnable and burnable:IsBurning()) then
        inst:Remove()
    elseif FindClosestPlayerToInst(inst, SHY_OF, true) ~= nil then
        Move(inst, inst.origin, RETREAT_SPEED)
    elseif inst:IsNear(fire, GRAB_RANGE) then
        inst.SoundEmitter:PlaySound("dontstarve/sanity/shadowhand_snuff")
        local fueled = fire.components.fueled
        if fueled ~= nil then
            fueled:DoDelta(-STOLEN_SHARE * fueled.maxfuel)
        else
            burnable:Extinguish()
        end
        inst:Remove()
    else
        Move(inst, fire:GetPosition(), CREEP_SPEED)
    end
end

local function SetTargetFire(inst, fire)
    if inst.fire == nil and fire ~= nil then
        inst.fire, inst.origin = fire, inst:GetPosition()
        inst:DoPeriodicTask(STEP_TIME, Step)
    end
end

local hand = NetworkedPrefab("shadowhand", function()
    local tags = { "shadowhand" }
    local inst = Body.Networked({ "SoundEmitter" }, "shadowcreatures", "shadow_creatures_ground", "hand_in_loop", tags)
    MakeCharacterPhysics(inst, 10, 0.5)
    RemovePhysicsColliders(inst)
    return inst
end, function(inst)
    inst:AddComponent("sanityaura").aura = -TUNING.SANITYAURA_MED
    inst.SetTargetFire = SetTargetFire
    LastsOneNight(inst)
end)

local marker = NetworkedPrefab("waveyjones_marker", function()
    local inst = CreateEntity()
    inst.entity:AddTransform()
    inst:AddTag("NOBLOCK")
    inst:AddTag("NOCLICK")
    return inst
end, function(inst)
    inst:AddComponent("entitytracker")
    LastsOneNight(inst)
end)

return hand, marker
