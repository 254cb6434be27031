-- The states and handlers that the three shadow chess pieces share. Each adds its own attack.

require("stategraphs/commonstates")
local AnimatedState = require("stategraphs/common/animated_state")
local Cues = require("stategraphs/common/cues")

local ROAR_RANGE = 15
local SCARE_TIME = 5
local LEVELUP_RANGE = 25
-- A piece lingers unseen for this long after its last voice sound began, so that the sound is not cut off.
local VOICE_TIME = 10
local SPARED_BY_AREA_HITS =
    { "INLIMBO", "notarget", "invisible", "noattack", "flight", "playerghost", "shadow", "shadowchesspiece", "shadowcreature" }

local Chess = {}

---Plays one of the piece's voice sounds.
---@param inst table
---@param name string
function Chess.Voice(inst, name)
    inst.sg.mem.voice_ends = GetTime() + VOICE_TIME
    local sound = inst.sounds and inst.sounds[name]
    inst.SoundEmitter:PlaySound(sound or ("dontstarve/sanity/%s/%s"):format(inst.sg.sg.name:match("%a+$"), name))
end

---Hits everything within the piece's hit range.
---@param inst table
function Chess.AreaHit(inst)
    local combat = inst.components.combat
    combat:DoAreaAttack(inst, combat.hitrange, nil, nil, nil, SPARED_BY_AREA_HITS)
end

---Makes the piece untouchable, or ends that.
---@param inst table
---@param phased boolean
function Chess.SetPhased(inst, phased)
    inst.components.health:SetInvincible(phased)
    local change = phased and inst.sg.AddStateTag or inst.sg.RemoveStateTag
    change(inst.sg, "noattack")
end

local function Speaks(name)
    return function(inst)
        Chess.Voice(inst, name)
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

local function Vanish(inst)
    inst:Hide()
    inst:DoTaskInTime(math.max(0, (inst.sg.mem.voice_ends or 0) - GetTime()), inst.Remove)
end

local function Depart(inst)
    inst.persists = false
    inst:AddTag("NOCLICK")
    RemovePhysicsColliders(inst)
end

local function Bequeath(inst)
    Cues.DropLoot(inst)
    for _, fellow in Nearby(inst, LEVELUP_RANGE, "shadowchesspiece") do
        if not Cues.IsDead(fellow) then
            fellow:PushEvent("levelup", { source = inst })
        end
    end
end

local function ApplyQueuedLevels(inst)
    Roar(inst)
    inst:LevelUp(math.max(inst.level, #inst.levelupsource + 1))
end

local function Death(name, anim, loot_frame)
    local function Enter(inst)
        Depart(inst)
        Chess.Voice(inst, "die")
    end
    local frames = { [loot_frame] = Bequeath }
    return AnimatedState({ name = name, tags = { "busy" }, anim = anim, halt = true, onenter = Enter, frames = frames, next = Vanish })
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
    local function Standing(spec)
        spec.tags, spec.halt = spec.tags or { "busy" }, true
        return AnimatedState(spec)
    end
    return {
        Idle(),
        Standing({ name = "appear", anim = "appear" }),
        Standing({
            name = "taunt",
            tags = { "taunt", "busy" },
            anim = "taunt",
            onenter = Speaks("taunt"),
            frames = { [timing.roar] = Roar, [timing.taunt_free] = free },
            next = timing.after_taunt,
        }),
        Standing({
            name = "levelup",
            tags = { "busy", "levelup" },
            anim = "transform",
            onenter = Speaks("levelup"),
            frames = { [timing.level_applied] = ApplyQueuedLevels, [timing.levelup_free] = free },
        }),
        Standing({
            name = "hit",
            tags = { "busy", "hit" },
            anim = "hit",
            onenter = CommonHandlers.UpdateHitRecoveryDelay,
            frames = {
                [timing.hit_free] = function(inst)
                    free(inst)
                    if inst:WantsToLevelUp() then
                        inst.sg:GoToState("levelup")
                    end
                end,
            },
        }),
        Death("death", "disappear", timing.loot),
        Death("evolved_death", "death", timing.evolved_loot),
        Standing({ name = "despawn", tags = { "busy", "noattack" }, anim = "disappear", onenter = Depart, next = Vanish }),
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
            if Cues.IsFree(inst) and inst:WantsToLevelUp() then
                inst.sg:GoToState("levelup")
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
---@param timing table the frames of the shared states, and optionally what happens `after_taunt`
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
---@param anim string
---@param phase_frame integer when it becomes untouchable
---@param following string the state that is handed the target
---@return table state
function Chess.VanishingAttack(anim, phase_frame, following)
    return AnimatedState({
        name = "attack",
        tags = { "attack", "busy" },
        anim = anim,
        halt = true,
        onenter = function(inst, target)
            inst.sg.statemem.target = target
            inst.components.combat:StartAttack()
            Chess.Voice(inst, "attack_grunt")
        end,
        frames = {
            [phase_frame] = function(inst)
                Chess.SetPhased(inst, true)
            end,
        },
        next = function(inst)
            inst.sg:GoToState(following, inst.sg.statemem.target)
        end,
        onexit = Chess.EndPhase,
    })
end

---@param inst table
function Chess.EndPhase(inst)
    Chess.SetPhased(inst, false)
end

---Carries an untouchable piece onto its target, if that still exists.
---@param inst table
---@param target table?
function Chess.LandOn(inst, target)
    Chess.SetPhased(inst, true)
    if target ~= nil and target:IsValid() then
        inst.sg.statemem.target = target
        inst.Physics:Teleport(target.Transform:GetWorldPosition())
    end
end

return Chess
