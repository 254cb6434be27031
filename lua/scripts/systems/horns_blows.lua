-- Whom the horns' slams and slaps reach, and what they do to them.

local Cues = require("stategraphs/common/cues")

local SPARED = { "INLIMBO", "flight", "invisible", "notarget", "noattack", "shadowthrall" }
local BREAKABLE = { "CHOP_workable", "MINE_workable", "HAMMER_workable", "NPC_workable" }
-- Searches reach this much farther, since a victim's own radius counts.
local LARGEST_VICTIM = 3
local HEAVY_KNOCKBACK = 1.3

local Blows = {}

local function Around(inst, range, must_have, one_of)
    local x, _, z = inst.Transform:GetWorldPosition()
    return ipairs(TheSim:FindEntities(x, 0, z, range + LARGEST_VICTIM, must_have, SPARED, one_of))
end

local function CanHurt(inst, victim)
    return victim ~= inst and victim:IsValid() and not Cues.IsDead(victim) and inst.components.combat:CanTarget(victim)
end

local function Touches(inst, victim, radius)
    return inst:IsNear(victim, radius + victim:GetPhysicsRadius(0))
end

-- Hits a victim however far away it is.
local function Hurt(inst, victim)
    local combat = inst.components.combat
    combat.ignorehitrange = true
    combat:DoAttack(victim)
    combat.ignorehitrange = false
end

local function KnockBack(inst, victim, radius)
    local inventory = victim.components.inventory
    local is_heavy = victim:HasTag("heavybody") or (inventory ~= nil and inventory:ArmorHasTag("heavyarmor"))
    local strength = is_heavy and HEAVY_KNOCKBACK or 1
    victim:PushEvent("knockback", { knocker = inst, radius = radius + LARGEST_VICTIM, strengthmult = strength, forcelanded = false })
end

local function IsInside(inst, victim)
    local graph = victim ~= nil and victim:IsValid() and victim.sg
    return graph and graph:HasStateTag("devoured") and graph.statemem.attacker == inst
end

local function Devour(inst, victim)
    local memory = inst.sg.statemem
    local is_edible = victim:HasTag("player") and victim.sg ~= nil and Touches(inst, victim, TUNING.SHADOWTHRALL_HORNS_DEVOUR_RADIUS)
    if memory.devoured == nil and is_edible then
        victim.sg:HandleEvent("devoured", { attacker = inst })
        memory.devoured = IsInside(inst, victim) and victim or nil
    end
    return memory.devoured == victim
end

---Hits each victim round the horns once in the current state, and breaks what can be worked.
---A swallowed player is left in the state's `devoured`.
---@param inst table
---@param may_devour boolean?
function Blows.Slam(inst, may_devour)
    local radius, memory = TUNING.SHADOWTHRALL_HORNS_FACEPLANT_RADIUS, inst.sg.statemem
    memory.struck = memory.struck or {}
    for _, object in Around(inst, radius, nil, BREAKABLE) do
        local workable = object:IsValid() and object.components.workable
        if workable and workable:CanBeWorked() and Touches(inst, object, radius) then
            workable:Destroy(inst)
        end
    end
    for _, victim in Around(inst, radius, { "_combat" }) do
        if not memory.struck[victim] and CanHurt(inst, victim) and Touches(inst, victim, radius) then
            memory.struck[victim] = true
            Hurt(inst, victim)
            if not (may_devour and Devour(inst, victim)) then
                KnockBack(inst, victim, radius)
            end
        end
    end
end

---Hits everyone in the strip ahead of the horns.
---@param inst table
function Blows.Slap(inst)
    local length, width = TUNING.SHADOWTHRALL_HORNS_BISHIBASHI_RANGE, TUNING.SHADOWTHRALL_HORNS_BISHIBASHI_WIDTH
    local heading = inst.Transform:GetRotation() * DEGREES
    local cos, sin = math.cos(heading), math.sin(heading)
    for _, victim in Around(inst, length + width, { "_combat" }) do
        if CanHurt(inst, victim) then
            local offset, girth = victim:GetPosition() - inst:GetPosition(), victim:GetPhysicsRadius(0)
            local ahead, aside = offset.x * cos - offset.z * sin, offset.x * sin + offset.z * cos
            if ahead > 0 and ahead < length + girth and math.abs(aside) < width + girth then
                Hurt(inst, victim)
            end
        end
    end
end

---Bites the state's `devoured`.
---@param inst table
function Blows.Bite(inst)
    local victim = inst.sg.statemem.devoured
    if IsInside(inst, victim) then
        local damage, special = inst.components.combat:CalcDamage(victim)
        victim.components.combat:GetAttacked(inst, damage, nil, nil, special)
    end
end

---Releases the state's `devoured`.
---@param inst table
function Blows.SpitOut(inst)
    local victim = inst.sg.statemem.devoured
    inst.sg.statemem.devoured = nil
    if IsInside(inst, victim) then
        victim.sg:HandleEvent("spitout", { spitter = inst, radius = inst:GetPhysicsRadius(0) + LARGEST_VICTIM, strengthmult = 1 })
        inst.components.combat:SuggestTarget(victim)
    end
end

return Blows
