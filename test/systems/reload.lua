-- Each system is put in some state, and gives the function that inspects it after the reload.

local function expect(actual, expected, tolerance)
    local is_near = tolerance and math.abs(actual - expected) <= tolerance
    if not (is_near or actual == expected) then
        error(("expected %s, but got %s"):format(tostring(expected), tostring(actual)), 2)
    end
end

local function reloaded(inst)
    return sim.reloaded(inst) or error(inst.prefab .. " was not saved", 2)
end

local function runs_brain(inst, module)
    expect(getmetatable(inst.brain), require("brains/" .. module))
end

local function local_player()
    return ThePlayer or sim.join("wilson")
end

local systems = {}

function systems.nightmareclock()
    TheWorld:PushEvent("ms_setnightmaresegs", { calm = 7, warn = 1, wild = 9, dawn = 4 })
    TheWorld:PushEvent("ms_setnightmarephase", "wild")
    TheWorld.net.components.nightmareclock:LongUpdate(100)
    local saved = TheWorld.net.components.nightmareclock:OnSave()
    return function()
        local loaded = TheWorld.net.components.nightmareclock:OnSave()
        expect(TheWorld.state.nightmarephase, "wild")
        expect(loaded.lengths.calm .. loaded.lengths.warn .. loaded.lengths.wild .. loaded.lengths.dawn, "7194")
        expect(loaded.totaltimeinphase, saved.totaltimeinphase, 0.01)
        expect(loaded.remainingtimeinphase, saved.remainingtimeinphase, 5)
    end
end

-- The next three save nothing themselves: they go on from what the player saved.
function systems.hallucinations()
    local_player().components.sanity:SetPercent(0.5)
    return function()
        sim.wait_until(function()
            return TheWorld.components.hallucinations:GetDebugString():find("1 shadowskittish")
        end, 21)
    end
end

function systems.transparentonsanity()
    return function()
        local phantom = CreateEntity()
        phantom.entity:AddAnimState()
        local fading = phantom:AddComponent("transparentonsanity")
        fading.osc_amp = 0
        expect(fading:CalcaulteTargetAlpha(), 0.2, 0.03)
    end
end

function systems.shadowhandspawner()
    local_player().components.age:LongUpdate(5 * TUNING.TOTAL_DAY_TIME)
    local fire = sim.spawn("campfire", 3, 0)
    fire.components.fueled:SetPercent(0.5)
    return function()
        assert(reloaded(fire).components.burnable:IsBurning())
        expect(TheWorld.components.shadowhandspawner:GetDebugString(), nil)
        -- Rejoining starts a new timer on the player, which is run here without the minutes of waiting.
        TheWorld:PushEvent("ms_playerleft", ThePlayer)
        function ThePlayer.DoTaskInTime(player, delay, ...)
            return EntityScript.DoTaskInTime(player, delay >= 120 and 0 or delay, ...)
        end
        TheWorld:PushEvent("ms_playerjoined", ThePlayer)
        ThePlayer.DoTaskInTime = nil
        sim.tick(2)
        assert(TheWorld.components.shadowhandspawner:GetDebugString():find("shadowhand"))
    end
end

function systems.nightmarecreaturebrain()
    local inst = sim.spawn("crawlingnightmare", 0, 45)
    inst.components.knownlocations:RememberLocation("home", Vector3(2, 0, 46))
    return function()
        runs_brain(reloaded(inst), "nightmarecreaturebrain")
        expect(reloaded(inst).components.knownlocations:GetLocation("home").z, 46)
    end
end

function systems.shadow_bishopbrain()
    local inst = sim.spawn("shadow_bishop", 0, -45)
    inst:LevelUp(3)
    return function()
        runs_brain(reloaded(inst), "shadow_bishopbrain")
        expect(reloaded(inst).components.combat.attackrange, 8)
    end
end

function systems.shadowchesspieces()
    local knight, effect = sim.spawn("shadow_knight", 45, 0), sim.spawn("shadow_bishop_fx", 45, 0)
    knight:PushEvent("levelup", { source = { prefab = "shadow_rook", level = 1 } })
    knight:LevelUp()
    knight.components.health:DoDelta(-700)
    return function()
        local loaded = reloaded(knight)
        expect(loaded.level, 2)
        expect(table.concat(loaded.levelupsource), "shadow_rook")
        expect(loaded.components.health.currenthealth, 2000)
        expect(loaded:HasTag("smallepic"), true)
        expect(sim.reloaded(effect), nil)
    end
end

function systems.shadowthrall_horns()
    local horns, hands = sim.spawn("shadowthrall_horns", -45, 0), sim.spawn("shadowthrall_hands", -45, 8)
    horns.components.entitytracker:TrackEntity("hands", hands)
    horns.components.health:DoDelta(-200)
    return function()
        local loaded = reloaded(horns)
        expect(loaded.components.health.currenthealth, 1000)
        expect(loaded.components.entitytracker:GetEntity("hands"), reloaded(hands))
        expect(math.abs(loaded.sg.mem.lastattack - reloaded(hands).sg.mem.lastattack), 1, 0.01)
    end
end

function systems.shadowthrall_horns_brain()
    local horns = sim.spawn("shadowthrall_horns", -35, -35)
    horns.components.knownlocations:RememberLocation("spawnpoint", Vector3(-36, 0, -34))
    return function()
        runs_brain(reloaded(horns), "shadowthrall_horns_brain")
        expect(reloaded(horns).components.knownlocations:GetLocation("spawnpoint").x, -36)
    end
end

function systems.tentacle()
    local inst = sim.spawn("tentacle", 30, 30)
    inst.components.health:DoDelta(-123)
    return function()
        expect(reloaded(inst).components.health.currenthealth, 377)
        expect(reloaded(inst):GetPosition().x, 30)
    end
end

function systems.bigshadowtentacle()
    local inst = sim.spawn("bigshadowtentacle", 30, -30)
    return function()
        expect(reloaded(inst):GetPosition().z, -30)
    end
end

function systems.tentacle_pillar_hole()
    local here, there = sim.spawn("tentacle_pillar_hole", -30, 30), sim.spawn("tentacle_pillar_hole", -200, 30)
    here.components.teleporter:Target(there)
    there.components.teleporter:Target(here)
    here:LongUpdate(160)
    return function()
        expect(reloaded(here).emergetime - GetTime(), 200, 5)
        expect(reloaded(here).components.teleporter.targetTeleporter, reloaded(there))
        expect(reloaded(there).components.teleporter.targetTeleporter, reloaded(here))
    end
end

local_player()
local inspections = {}
for name, arrange in pairs(systems) do
    inspections[name] = arrange()
end
sim.reload()
sim.advance(0.5)

-- These two let time pass, so they come last.
local SLOW = { "shadowhandspawner", "hallucinations" }
local function inspect(name)
    inspections[name]()
    print(name)
end
for name in pairs(systems) do
    if not table.contains(SLOW, name) then
        inspect(name)
    end
end
for _, name in ipairs(SLOW) do
    inspect(name)
end
