-- The states and handlers that the three shadow chess pieces share. Each adds its own attack.

require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")
local Voice = require("systems/voice")

local ROAR_RANGE = 15
local SCARE_TIME = 5
local LEVELUP_RANGE = 25
local SPARED_BY_AREA_HITS =
    { "INLIMBO", "notarget", "invisible", "noattack", "flight", "playerghost", "shadow", "shadowchesspiece", "shadowcreature" }

local Chess = { Says = Voice.Lasting(10) }

---Hits everything within the piece's hit range.
---@param inst table
function Chess.AreaHit(inst)
    local combat = inst.components.combat
    combat:DoAreaAttack(inst, combat.hitrange, nil, nil, nil, SPARED_BY_AREA_HITS)
end

---Makes the piece untouchable.
---@param inst table
function Chess.Phase(inst)
    inst.components.health:SetInvincible(true)
    inst.sg:AddStateTag("noattack")
end

---@param inst table
function Chess.EndPhase(inst)
    inst.components.health:SetInvincible(false)
    inst.sg:RemoveStateTag("noattack")
end

---For `onexit`: a cue for when an attack is cut short, instead of going on to its next state.
---@param expected string
---@param cue Cue
---@return fun(inst: table, following: string)
function Chess.Unless(expected, cue)
    local action = Cues.Action(cue)
    return function(inst, following)
        if following ~= expected then
            action(inst, following)
        end
    end
end

local function Plays(name)
    return function(inst)
        inst.SoundEmitter:PlaySound(inst.sounds[name])
    end
end

local function Nearby(inst, range, tag)
    local x, y, z = inst.Transform:GetWorldPosition()
    return ipairs(TheSim:FindEntities(x, y, z, range, { tag }))
end

local function Roar(inst)
    for _, statue in Nearby(inst, ROAR_RANGE, "chess_moonevent") do
        statue:PushEvent("shadowchessroar", true)
    end
    if inst:HasTag("epic") then
        inst.components.epicscare:Scare(SCARE_TIME)
    end
end

local function Bequeath(inst)
    inst.persists = false
    Cues.DropLoot(inst)
    for _, fellow in Nearby(inst, LEVELUP_RANGE, "shadowchesspiece") do
        if not Cues.IsDead(fellow) then
            fellow:PushEvent("levelup", { source = inst })
        end
    end
end

local function ApplyQueuedLevels(inst)
    for _ = inst.level, #inst.levelupsource do
        inst:LevelUp()
    end
end

local function LevelUpIfDue(inst)
    if inst:WantsToLevelUp() then
        inst.sg:GoToState("levelup")
    end
end

local function EndFlinch(inst)
    local follow_up = inst:WantsToLevelUp() and LevelUpIfDue or Cues.Recover
    follow_up(inst)
end

local function Standing(spec)
    spec.tags, spec.halt = spec.tags or { "busy" }, true
    return AnimatedState(spec)
end

local function Depart(inst)
    inst:AddTag("NOCLICK")
    RemovePhysicsColliders(inst)
end

-- Its body bursts on the frames of `pops`.
local function Leaving(spec, cry, pops)
    local frames = spec.frames or {}
    frames[0] = Chess.Says(cry)
    for _, frame in ipairs(pops or {}) do
        frames[frame] = { Plays("death"), frames[frame] }
    end
    spec.frames, spec.onenter, spec.next = frames, { Depart, spec.onenter }, Voice.Vanish
    return Standing(spec)
end

local function Idle()
    return State({
        name = "idle",
        tags = { "idle", "canrotate" },
        onenter = function(inst)
            inst.components.locomotor:StopMoving()
            if inst:WantsToLevelUp() then
                inst.sg:GoToState("levelup")
            else
                inst.AnimState:PlayAnimation("idle_loop", true)
            end
        end,
    })
end

local function SharedStates(timing)
    local free = Cues.Untag("busy")
    local taunt, levelup = timing.taunt, timing.levelup
    return {
        Idle(),
        Standing({ name = "appear", anim = "appear", frames = { [0] = Chess.Says("disappear") } }),
        Standing({
            name = "taunt",
            tags = { "taunt", "busy" },
            anim = "taunt",
            onenter = taunt.onenter,
            frames = { [taunt.cry] = Chess.Says("taunt"), [taunt.roar] = Roar, [taunt.free] = free },
            next = taunt.next,
        }),
        Standing({
            name = "levelup",
            tags = { "busy", "levelup" },
            anim = "transform",
            frames = { [levelup.cry] = Plays("levelup"), [levelup.applied] = { ApplyQueuedLevels, Roar }, [levelup.free] = free },
        }),
        Standing({
            name = "hit",
            tags = { "busy", "hit" },
            anim = "hit",
            onenter = CommonHandlers.UpdateHitRecoveryDelay,
            frames = { [0] = Chess.Says("hit"), [timing.hit_free] = EndFlinch },
            events = { Cues.PostponeAttack() },
        }),
        Leaving({ name = "death", anim = "disappear", frames = { [timing.loot] = Bequeath } }, "disappear", timing.pops),
        Leaving({ name = "evolved_death", anim = "death", frames = { [timing.evolved_loot] = Bequeath } }, "die", timing.evolved_pops),
        Leaving({ name = "despawn", tags = { "busy", "noattack" }, anim = "disappear", onenter = Cues.Retire }, "disappear", timing.pops),
    }
end

local function SharedEvents()
    return {
        CommonHandlers.OnLocomote(false, true),
        EventHandler("attacked", function(inst)
            if Cues.IsFree(inst) and not inst:WantsToLevelUp() and not CommonHandlers.HitRecoveryDelay(inst) then
                inst.sg:GoToState("hit")
            end
        end),
        EventHandler("doattack", function(inst, data)
            if Cues.IsFree(inst) and not inst.sg:HasAnyStateTag("attack", "taunt", "levelup") then
                inst.sg:GoToState("attack", data.target)
            end
        end),
        EventHandler("levelup", function(inst)
            if Cues.IsFree(inst) then
                LevelUpIfDue(inst)
            end
        end),
        EventHandler("death", function(inst)
            inst.sg:GoToState(inst.level > 1 and "evolved_death" or "death")
        end),
        EventHandler("despawn", function(inst)
            if not Cues.IsDead(inst) then
                inst.sg:GoToState("despawn")
            end
        end),
    }
end

---@param name string
---@param timing table the frames of the shared states
---@param attack_states table[]
---@return table stategraph
function Chess.StateGraph(name, timing, attack_states)
    local states = SharedStates(timing)
    for _, state in ipairs(attack_states) do
        states[#states + 1] = state
    end
    CommonStates.AddWalkStates(states)
    return StateGraph(name, states, SharedEvents(), "appear")
end

---The state `attack` of a piece that melts away and comes back on its target.
---@param anim string | string[]
---@param frames table<integer, Cue>
---@param following string the state that is handed the target
---@param cut_short Cue
---@return table state
function Chess.VanishingAttack(anim, frames, following, cut_short)
    return Standing({
        name = "attack",
        tags = { "attack", "busy" },
        anim = anim,
        onenter = { Cues.Aim, Cues.StartAttack },
        frames = frames,
        next = function(inst)
            inst.sg:GoToState(following, inst.sg.statemem.target)
        end,
        onexit = Chess.Unless(following, cut_short),
    })
end

---Carries the piece onto its target, if that still exists.
---@param inst table
---@param target table?
function Chess.LandOn(inst, target)
    if target ~= nil and target:IsValid() then
        inst.sg.statemem.target = target
        inst.Physics:Teleport(target.Transform:GetWorldPosition())
    end
end

return Chess
