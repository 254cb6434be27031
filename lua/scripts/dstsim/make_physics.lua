-- The standard bodies, and switching their collisions.

local function mask_of(names)
    local mask = 0
    for name in names:gmatch("%S+") do
        mask = mask + COLLISION[name]
    end
    return mask
end

local function add_body(inst, mass, group, collides_with)
    local physics = inst.entity:AddPhysics()
    physics:SetMass(mass)
    physics:SetCollisionGroup(COLLISION[group])
    physics:SetCollisionMask(mask_of(collides_with))
    return physics
end

local function mover(group, collides_with, friction, damping)
    return function(inst, mass, radius)
        local physics = add_body(inst, mass, group, collides_with)
        physics:SetCapsule(radius, 1)
        physics:SetFriction(friction or 0)
        physics:SetDamping(damping or 5)
        return physics
    end
end

local function obstacle(group, collides_with)
    return function(inst, radius, height)
        inst:AddTag("blocker")
        local physics = add_body(inst, 0, group, collides_with)
        physics:SetCapsule(radius, height or 2)
        return physics
    end
end

local function ball(collides_with)
    return function(inst, mass, radius)
        local physics = add_body(inst, mass or 1, "ITEMS", collides_with)
        physics:SetSphere(radius or 0.5)
        physics:SetFriction(0.1)
        physics:SetDamping(0)
        physics:SetRestitution(0.5)
        return physics
    end
end

-- These take (inst, mass, radius).
MakeCharacterPhysics = mover("CHARACTERS", "WORLD OBSTACLES SMALLOBSTACLES CHARACTERS GIANTS")
MakeGiantCharacterPhysics = mover("GIANTS", "WORLD OBSTACLES CHARACTERS GIANTS")
MakeFlyingCharacterPhysics = mover("FLYERS", "GROUND FLYERS")
MakeTinyFlyingCharacterPhysics = mover("FLYERS", "GROUND")
MakeGhostPhysics = mover("CHARACTERS", "GROUND CHARACTERS GIANTS")
MakeInventoryPhysics = ball("WORLD OBSTACLES SMALLOBSTACLES")
MakeProjectilePhysics = ball("GROUND")

-- These take (inst, radius, height).
MakeObstaclePhysics = obstacle("OBSTACLES", "ITEMS CHARACTERS GIANTS")
MakeSmallObstaclePhysics = obstacle("SMALLOBSTACLES", "ITEMS CHARACTERS")

---Leaves only the ground to collide with.
---@type fun(inst: table)
function RemovePhysicsColliders(inst)
    if inst.Physics then
        inst.Physics:SetCollisionMask(inst.Physics:GetMass() > 0 and COLLISION.GROUND or 0)
    end
end

---Lets the entity pass through some groups, remembering that under `flag` in its stategraph's memory.
local function set_passing(inst, flag, groups, passing)
    if (inst.sg.mem[flag] == true) == passing then
        return
    end
    inst.sg.mem[flag] = passing or nil
    for group in groups:gmatch("%S+") do
        inst.Physics[passing and "ClearCollidesWith" or "CollidesWith"](inst.Physics, COLLISION[group])
    end
end

---@type fun(inst: table)
function ToggleOffCharacterCollisions(inst)
    set_passing(inst, "ischaracterpassthrough", "CHARACTERS", true)
end

---@type fun(inst: table)
function ToggleOnCharacterCollisions(inst)
    set_passing(inst, "ischaracterpassthrough", "CHARACTERS", false)
end

---@type fun(inst: table)
function ToggleOffAllObjectCollisions(inst)
    ToggleOffCharacterCollisions(inst)
    set_passing(inst, "isobstaclepassthrough", "OBSTACLES SMALLOBSTACLES GIANTS", true)
end

---@type fun(inst: table, x: number, z: number)
function ToggleOnAllObjectCollisionsAt(inst, x, z)
    ToggleOnCharacterCollisions(inst)
    set_passing(inst, "isobstaclepassthrough", "OBSTACLES SMALLOBSTACLES GIANTS", false)
    inst.Physics:Teleport(x, 0, z)
end
