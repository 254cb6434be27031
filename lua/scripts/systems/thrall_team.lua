-- How the three shadow thralls take turns. Each tracks the other two through its `entitytracker`.

local MATES_OF_HORNS = { "hands", "wings" }
local MATES_OF = { shadowthrall_hands = { "horns", "wings" }, shadowthrall_wings = { "hands", "horns" } }
local SHORTEST_PAUSE = 1

local Team = {}

---@param inst table
---@return table[] teammates those that still exist
function Team.Mates(inst)
    local mates = {}
    for _, role in ipairs(MATES_OF[inst.prefab] or MATES_OF_HORNS) do
        mates[#mates + 1] = inst.components.entitytracker:GetEntity(role)
    end
    return mates
end

local function IsAheadOf(mate, inst)
    local their_attack = mate.sg ~= nil and mate.sg.mem.lastattack
    local combat = mate.components.combat
    return their_attack
        and their_attack < inst.sg.mem.lastattack
        and combat ~= nil
        and combat:TargetIs(inst.components.combat.target)
end

---It is a thrall's turn when it is off cooldown and nobody with the same target has waited longer.
---@param inst table
---@return boolean
function Team.HasTurn(inst)
    if inst.components.combat:InCooldown() then
        return false
    end
    for _, mate in ipairs(inst.sg.mem.lastattack ~= nil and Team.Mates(inst) or {}) do
        if IsAheadOf(mate, inst) then
            return false
        end
    end
    return true
end

---@param inst table
---@return boolean
function Team.IsMateAttacking(inst)
    for _, mate in ipairs(Team.Mates(inst)) do
        if mate.sg ~= nil and mate.sg:HasStateTag("attack") then
            return true
        end
    end
    return false
end

local function Surround(inst, mates, target)
    if target == nil or not target:IsValid() or #mates == 0 then
        inst.formation = nil
        for _, mate in ipairs(mates) do
            mate.formation = nil
        end
        return
    end

    local bearing = target:GetAngleToPoint(inst:GetPosition())
    inst.formation = bearing
    if #mates == 1 then
        mates[1].formation = bearing + 180
        return
    end
    local function Turning(side)
        return DiffAngle(target:GetAngleToPoint(mates[1]:GetPosition()), bearing + side)
            + DiffAngle(target:GetAngleToPoint(mates[2]:GetPosition()), bearing - side)
    end
    local side = Turning(120) < Turning(-120) and 120 or -120
    mates[1].formation, mates[2].formation = bearing + side, bearing - side
end

---Restarts a thrall's cooldown, makes its teammates pause, and spreads the team round its target.
---@param inst table
function Team.Regroup(inst)
    local target, mates = inst.components.combat.target, Team.Mates(inst)
    inst.components.combat:RestartCooldown()
    for _, mate in ipairs(mates) do
        local combat = mate.components.combat
        if combat ~= nil then
            if target ~= nil then
                combat:SetTarget(target)
            end
            combat:OverrideCooldown(math.max(SHORTEST_PAUSE, combat:GetCooldown()))
        end
    end
    Surround(inst, mates, target)
end

---Marks the start of a thrall's attack, which sends it to the back of the queue.
---@param inst table
function Team.UseTurn(inst)
    inst.sg.mem.lastattack = GetTime()
    inst.components.combat:StartAttack()
    Team.Regroup(inst)
end

---Gives a team that has no order of attack a random one.
---@param inst table
function Team.DealTurns(inst)
    if inst.sg.mem.lastattack ~= nil then
        return
    end
    local members = { inst }
    for _, mate in ipairs(Team.Mates(inst)) do
        if mate.sg ~= nil then
            members[#members + 1] = mate
        end
    end
    for seconds_ago, member in ipairs(shuffleArray(members)) do
        member.sg.mem.lastattack = GetTime() - seconds_ago
    end
end

return Team
