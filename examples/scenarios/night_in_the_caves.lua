-- dstsim run examples/scenarios/night_in_the_caves.lua --world cave
-- The documented systems together: one player, one fire and a long night.

local function Await(what, condition, timeout)
    sim.wait_until(condition, timeout)
    print(("%4d s  %s"):format(GetTime(), what))
end

local function Nearby(prefab)
    for _, inst in ipairs(TheSim:FindEntities(0, 0, 0, 60)) do
        if inst.prefab == prefab then
            return inst
        end
    end
end

-- Someone five days old, and tough enough to see the night through.
local player = sim.join("wilson")
player.components.age:LongUpdate(5 * TUNING.TOTAL_DAY_TIME)
player.components.health:SetMaxHealth(60000)
if TheWorld.components.hallucinations == nil then
    -- A dedicated server has no local player to haunt, so this one stands in.
    ThePlayer = player
    TheWorld:AddComponent("hallucinations")
    TheWorld:PushEvent("playeractivated", player)
end

local fire = sim.spawn("campfire", 3, 0)
local stoking = fire:DoPeriodicTask(10, function()
    fire.components.fueled:SetPercent(0.5)
end)

TheWorld:PushEvent("ms_locknightmarephase", "wild")
Await("the ruins go wild", function()
    return TheWorld.state.isnightmarewild
end)

local sanity = player.components.sanity
sanity:SetPercent(0.62)
Await("sanity falls below 60%", function()
    return sanity:GetPercent() < 0.6
end, 300)
Await("eyes open in the dark", function()
    return Nearby("creepyeyes")
end, 120)
Await("a shadow hand comes", function()
    return Nearby("shadowhand")
end, 400)
stoking:Cancel()
Await("it steals from the fire", function()
    return fire.components.fueled:GetPercent() < 0.3
end, 15)
sanity:SetPercent(1)

local knight, rook = sim.spawn("shadow_knight", 10, 0), sim.spawn("shadow_rook", -10, 0)
Await("the chess pieces attack", function()
    return knight.sg:HasStateTag("attack") and not rook.components.health:IsInvincible()
end)
rook.components.health:Kill()
Await("the rook dies and the knight levels up", function()
    return knight.level == 2
end)
knight.components.health:Kill()
sim.advance(5)

-- Whatever summons the thralls introduces them to each other.
local team = {}
local roles = { "hands", "horns", "wings" }
for index, role in ipairs(roles) do
    team[role] = sim.spawn("shadowthrall_" .. role, 8 * math.cos(2 * index), 8 * math.sin(2 * index))
end
for _, role in ipairs(roles) do
    for _, other in ipairs(roles) do
        if other ~= role then
            team[role].components.entitytracker:TrackEntity(other, team[other])
        end
    end
end
team.horns:OnLoadPostPass()

-- Each notes the time of its latest attack.
local turns, noted = {}, GetTime()
Await("the thralls have attacked six times", function()
    for role, thrall in pairs(team) do
        if thrall.sg.mem.lastattack > noted then
            turns[#turns + 1], noted = role, thrall.sg.mem.lastattack
        end
    end
    return #turns >= 6
end, 120)
print("turns: " .. table.concat(turns, ", "))
assert(turns[1] ~= turns[2] and turns[2] ~= turns[3] and turns[1] ~= turns[3], "all three get a turn")
assert(turns[4] == turns[1] and turns[5] == turns[2] and turns[6] == turns[3], "and then the same order again")
