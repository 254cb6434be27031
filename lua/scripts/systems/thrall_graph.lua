-- The states and handlers that the three shadow thralls share. Each adds its own attacks.

require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Team = require("systems/thrall_team")

local SOUNDS = "rifts2/thrall_generic/"
local LOOT_HEIGHT = 3
-- The share of its speed from each frame of a stride on.
local STRIDE = { [6] = 0.925, [7] = 0.85, [8] = 0.775, [9] = 0.7, [10] = 0.775, [11] = 0.85, [12] = 0.925, [13] = 1, [14] = 0.7 }

local no_shadow, shadow = Cues.Call("DynamicShadow", "Enable", false), Cues.Call("DynamicShadow", "Enable", true)
local interruptible = Cues.Tag("caninterrupt")

local function DropLootFromAbove(inst)
    inst.components.lootdropper:DropLoot(inst:GetPosition() + Vector3(0, LOOT_HEIGHT, 0))
end

local function Idle()
    local loop = Cues.Call("AnimState", "PlayAnimation", "idle", true)
    return State({
        name = "idle",
        tags = { "idle", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:Stop()
            loop(inst)
        end,
    })
end

local function Pace(share)
    return function(inst)
        local locomotor, memory = inst.components.locomotor, inst.sg.statemem
        memory.full_speed = memory.full_speed or locomotor.walkspeed
        locomotor.walkspeed = memory.full_speed * share
        locomotor:WalkForward()
    end
end

local function Walk()
    local frames = {}
    for frame, share in pairs(STRIDE) do
        frames[frame] = Pace(share)
    end
    return State({
        name = "walk",
        tags = { "moving", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:WalkForward()
            if not inst.AnimState:IsCurrentAnimation("walk_loop") then
                inst.AnimState:PlayAnimation("walk_loop", true)
            end
            inst.SoundEmitter:PlaySound(SOUNDS .. "vocalization_small")
            inst.sg:SetTimeout(inst.AnimState:GetCurrentAnimationLength())
        end,
        timeline = Cues.Timeline(frames),
        ontimeout = Cues.GoTo("walk"),
        onexit = function(inst)
            local locomotor = inst.components.locomotor
            locomotor.walkspeed = inst.sg.statemem.full_speed or locomotor.walkspeed
        end,
    })
end

local function Hit()
    -- With no attack waiting it can be staggered again, and one that is alone may strike back at once.
    local function Steady(inst)
        if inst.sg.statemem.postponed == nil then
            interruptible(inst)
            if #Team.Mates(inst) == 0 then
                inst.components.combat:ResetCooldown()
            end
        end
    end
    return AnimatedState({
        name = "hit",
        tags = { "hit", "busy" },
        anim = "hit",
        halt = "forget",
        onenter = SOUNDS .. "vocalization_hit",
        frames = { [7] = Steady, [10] = Cues.Recover },
        events = { Cues.PostponeAttack() },
    })
end

local function SpawnDelay()
    return State({
        name = "spawndelay",
        tags = { "busy", "noattack", "temp_invincible", "invisible" },
        onenter = function(inst, delay)
            inst.components.locomotor:Stop()
            no_shadow(inst)
            inst:Hide()
            inst:AddTag("NOCLICK")
            inst.sg:SetTimeout(delay or 0)
        end,
        ontimeout = Cues.GoTo("spawn"),
        onexit = function(inst, following)
            inst:Show()
            inst:RemoveTag("NOCLICK")
            if following ~= "spawn" then
                shadow(inst)
            end
        end,
    })
end

local function WithOwn(frames, own)
    for frame, cue in pairs(own or {}) do
        frames[frame] = { cue, frames[frame] }
    end
    return frames
end

local function Spawn(kind)
    local arrive = { Cues.Untag("appearing"), Cues.Untag("noattack"), Cues.Untag("temp_invincible") }
    local function QueueLast(inst)
        inst.sg.mem.lastattack = GetTime()
    end
    return AnimatedState({
        name = "spawn",
        tags = { "appearing", "busy", "noattack", "temp_invincible" },
        anim = "appear",
        halt = "forget",
        onenter = { SOUNDS .. "appear_cloth", no_shadow, ToggleOffCharacterCollisions, QueueLast },
        frames = WithOwn({ [7] = shadow, [47] = arrive, [48] = ToggleOnCharacterCollisions, [71] = interruptible }, kind.spawn),
        onexit = { shadow, ToggleOnCharacterCollisions, kind.after_spawn },
    })
end

local function Death(kind)
    local loot = { DropLootFromAbove, Cues.Retire }
    local frames = { [9] = RemovePhysicsColliders, [37] = SOUNDS .. "death_pop", [41] = no_shadow, [44] = loot }
    return AnimatedState({
        name = "death",
        tags = { "busy" },
        anim = "death",
        halt = "forget",
        onenter = { SOUNDS .. "vocalization_death", SOUNDS .. "death_cloth" },
        frames = WithOwn(frames, kind.death),
        next = Cues.Remove,
    })
end

---@class ThrallGraphKind
---@field ChooseAttack fun(inst: table, target: table): string
---@field spawn table<integer, Cue>? more frames for that state
---@field death table<integer, Cue>? likewise
---@field after_spawn Cue?

---@param name string
---@param attack_states table[]
---@param kind ThrallGraphKind
---@return table stategraph
return function(name, attack_states, kind)
    local function TryAttack(inst, data)
        local target = data.target
        if target ~= nil and target:IsValid() and Cues.IsFree(inst) and not Team.IsMateAttacking(inst) then
            inst.sg:GoToState(kind.ChooseAttack(inst, target), target)
        end
    end

    local states = JoinArrays(attack_states, {
        Idle(),
        State({ name = "walk_start", onenter = Cues.GoTo("walk") }),
        Walk(),
        AnimatedState({ name = "walk_stop", tags = { "canrotate" }, anim = "walk_pst", halt = true }),
        SpawnDelay(),
        Spawn(kind),
        Hit(),
        Death(kind),
    })
    return StateGraph(name, states, {
        EventHandler("doattack", TryAttack),
        CommonHandlers.OnLocomote(false, true),
        CommonHandlers.OnAttacked(),
        CommonHandlers.OnDeath(),
    }, "idle")
end
