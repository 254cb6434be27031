-- The states and event handlers that most creatures share, as `CommonStates` and `CommonHandlers`.

CommonStates = {}

require("stategraphs/common/handlers")
require("stategraphs/common/movement")
require("stategraphs/common/afflictions")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")

local NONE = {}
local CORPSE_TIME = 1
local FUNNY_IDLE_CHANCE = 0.1

---Adds the state `init`, which only passes on to the real first state.
---@param states table[]
---@param first string? "idle" by default
function CommonStates.AddInitState(states, first)
    table.insert(states, State({ name = "init", onenter = Cues.GoTo(first or "idle") }))
end

---@param states table[]
---@param funny_idle string? a state to slip into now and then
---@param anim string | fun(inst: table): string | nil "idle_loop" by default
---@param timeline table[]?
function CommonStates.AddIdle(states, funny_idle, anim, timeline)
    local idle = AnimatedState({
        name = "idle",
        tags = { "idle", "canrotate" },
        anim = anim or "idle_loop",
        halt = true,
        timeline = timeline,
        next = function(inst)
            inst.sg:GoToState(funny_idle ~= nil and math.random() < FUNNY_IDLE_CHANCE and funny_idle or "idle")
        end,
    })
    table.insert(states, idle)
end

---Adds a state that stands still through one animation.
---@param states table[]
---@param name string
---@param anim string
---@param tags string[]?
---@param following string? "idle" by default
---@param timeline table[]?
---@param fns table? `onenter`, `onexit`
function CommonStates.AddSimpleState(states, name, anim, tags, following, timeline, fns)
    fns = fns or NONE
    local spec = { name = name, anim = anim, tags = tags, halt = true, next = following, timeline = timeline }
    spec.onenter, spec.onexit = fns.onenter, fns.onexit
    table.insert(states, AnimatedState(spec))
end

---Adds a simple state that performs the buffered action after `time` seconds, unless given a timeline.
---@param states table[]
---@param name string
---@param anim string
---@param time number
---@param tags string[]?
---@param following string?
---@param timeline table[]?
---@param fns table?
function CommonStates.AddSimpleActionState(states, name, anim, time, tags, following, timeline, fns)
    timeline = timeline or { TimeEvent(time, function(inst)
        inst:PerformBufferedAction()
    end) }
    CommonStates.AddSimpleState(states, name, anim, tags, following, timeline, fns)
end

---@param states table[]
---@param timeline table[]?
---@param anim string?
function CommonStates.AddHitState(states, timeline, anim)
    local function Enter(inst)
        CommonHandlers.UpdateHitRecoveryDelay(inst)
        if inst.sounds ~= nil and inst.sounds.hit ~= nil then
            inst.SoundEmitter:PlaySound(inst.sounds.hit)
        end
    end
    CommonStates.AddSimpleState(states, "hit", anim or "hit", { "hit", "busy" }, nil, timeline, { onenter = Enter })
end

---Adds `corpse`, which follows `death`. The body starts to fade only there, instead of when its health runs out.
---@param states table[]
function CommonStates.AddCorpseStates(states)
    local function Decay(inst)
        if not inst.components.health.nofadeout then
            Cues.Retire(inst)
            inst:DoTaskInTime(CORPSE_TIME, ErodeAway)
        end
    end
    table.insert(states, State({ name = "corpse", tags = { "dead", "busy", "noattack" }, timeline = { FrameEvent(0, Decay) } }))
end

---Adds `death`, which drops the loot.
---@param states table[]
---@param timeline table[]?
---@param anim string?
---@param fns table? `onenter`
function CommonStates.AddDeathState(states, timeline, anim, fns)
    local function Enter(inst)
        if inst.Physics ~= nil then
            RemovePhysicsColliders(inst)
        end
        Cues.DropLoot(inst)
    end
    local function LieStill(inst)
        if inst.sg:HasState("corpse") then
            inst.sg:GoToState("corpse")
        end
    end
    local onenter = { Enter, fns and fns.onenter }
    CommonStates.AddSimpleState(states, "death", anim or "death", { "busy" }, LieStill, timeline, { onenter = onenter })
end

---Adds `hit`, `attack` and `death`. The blow itself belongs in `attacktimeline`.
---@param states table[]
---@param timelines table? `hittimeline`, `attacktimeline`, `deathtimeline`
---@param anims table? `hit`, `attack`, `death`
function CommonStates.AddCombatStates(states, timelines, anims)
    timelines, anims = timelines or NONE, anims or NONE
    local fns = { onenter = { Cues.StartAttack, Cues.Aim } }
    CommonStates.AddSimpleState(states, "attack", anims.attack or "atk", { "attack", "busy" }, nil, timelines.attacktimeline, fns)
    CommonStates.AddHitState(states, timelines.hittimeline, anims.hit)
    CommonStates.AddDeathState(states, timelines.deathtimeline, anims.death)
end
