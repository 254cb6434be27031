-- The states and handlers that the three shadow thralls share. Each adds its own attacks.

require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Team = require("systems/thrall_team")

local LOOT_HEIGHT = 3
local STRIDE_DIP = 0.7

local function DropLootFromAbove(inst)
    inst.components.lootdropper:DropLoot(inst:GetPosition() + Vector3(0, LOOT_HEIGHT, 0))
    inst.persists = false
    inst:AddTag("NOCLICK")
end

local function Pace(share)
    return function(inst)
        inst.components.locomotor:SetExternalSpeedMultiplier(inst, "stride", share)
    end
end

local function Hit(try_attack)
    local function CounterAlone(inst)
        if inst.sg.statemem.postponed == nil and #Team.Mates(inst) == 0 then
            inst.components.combat:ResetCooldown()
        end
    end
    local function Recover(inst)
        inst.sg:RemoveStateTag("busy")
        if inst.sg.statemem.postponed ~= nil then
            try_attack(inst, inst.sg.statemem.postponed)
        end
    end
    local postpone = EventHandler("doattack", function(inst, data)
        if inst.sg:HasStateTag("busy") then
            inst.sg.statemem.postponed = data or {}
        else
            try_attack(inst, data)
        end
        return true
    end)
    return AnimatedState({
        name = "hit",
        tags = { "hit", "busy" },
        anim = "hit",
        halt = true,
        onenter = CommonHandlers.UpdateHitRecoveryDelay,
        frames = { [7] = CounterAlone, [10] = Recover },
        events = { postpone },
    })
end

local function SpawnDelay()
    return State({
        name = "spawndelay",
        tags = { "busy", "noattack", "temp_invincible", "invisible" },
        onenter = function(inst, delay)
            inst.components.locomotor:Stop()
            inst:Hide()
            inst.sg:SetTimeout(delay or 0)
        end,
        ontimeout = function(inst)
            inst.sg:GoToState("spawn")
        end,
        onexit = function(inst)
            inst:Show()
        end,
    })
end

local function Spawn(on_landing)
    local function Land(inst)
        for _, tag in ipairs({ "appearing", "noattack", "temp_invincible" }) do
            inst.sg:RemoveStateTag(tag)
        end
        on_landing(inst)
    end
    return AnimatedState({
        name = "spawn",
        tags = { "appearing", "busy", "noattack", "temp_invincible" },
        anim = "appear",
        halt = true,
        onenter = function(inst)
            inst.sg.mem.lastattack = GetTime()
        end,
        frames = { [47] = Land, [48] = on_landing },
    })
end

---@param name string
---@param states table[] its attacks; the shared states are added to them
---@param choose_attack fun(inst: table, target: table): string
---@param on_landing fun(inst: table) what its arrival does to those nearby
---@return table stategraph
return function(name, states, choose_attack, on_landing)
    local function TryAttack(inst, data)
        local target = data and data.target or inst.components.combat.target
        if target ~= nil and target:IsValid() and Cues.IsFree(inst) and not Team.IsMateAttacking(inst) then
            inst.sg:GoToState(choose_attack(inst, target), target)
        end
    end

    local death = AnimatedState({
        name = "death",
        tags = { "busy" },
        anim = "death",
        halt = true,
        frames = { [9] = RemovePhysicsColliders, [44] = DropLootFromAbove },
        next = Cues.Remove,
    })
    for _, state in ipairs({ SpawnDelay(), Spawn(on_landing), Hit(TryAttack), death }) do
        states[#states + 1] = state
    end
    CommonStates.AddIdle(states, nil, "idle")
    local stride = { FrameEvent(0, Pace(STRIDE_DIP)), FrameEvent(10, Pace(1)) }
    CommonStates.AddWalkStates(states, { walktimeline = stride }, nil, nil, nil, { walkonexit = Pace(1) })

    return StateGraph(name, states, {
        EventHandler("doattack", TryAttack),
        CommonHandlers.OnLocomote(false, true),
        CommonHandlers.OnAttacked(),
        CommonHandlers.OnDeath(),
    }, "idle")
end
