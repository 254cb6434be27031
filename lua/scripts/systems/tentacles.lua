-- What the swamp tentacle and the big shadow tentacle have in common.

local AnimatedState = require("stategraphs/common/animated_state")
local Body = require("systems/body")
local Cues = require("stategraphs/common/cues")

local VICTIM_TAGS = { "character", "monster", "animal" }

local Tentacles = { SOUNDS = "dontstarve/tentacle/tentacle_" }

---@param bank string
---@param build string
---@param anim string
---@param tags string[]
---@return table inst as both server and clients have it, not yet pristine
function Tentacles.Body(bank, build, anim, tags)
    local inst = Body.Networked({ "Physics", "SoundEmitter" }, bank, build, anim, tags)
    inst.Physics:SetCylinder(0.25, 2)
    return inst
end

---@param inst table
---@param spared string the tag of those it leaves alone
---@param accepts (fun(candidate: table): boolean)? a further test
---@return table? victim the nearest living creature in reach, or anything there that is targeting it
function Tentacles.FindVictim(inst, spared, accepts)
    return FindEntity(inst, TUNING.TENTACLE_ATTACK_DIST, function(candidate)
        return candidate.prefab ~= inst.prefab
            and not Cues.IsDead(candidate)
            and (accepts == nil or accepts(candidate))
            and (candidate:HasAnyTag(VICTIM_TAGS) or candidate.components.combat.target == inst)
    end, { "_combat", "_health" }, { spared })
end

---@param inst table
---@param target table?
---@return boolean
function Tentacles.CanStillReach(inst, target)
    if target == nil or not target:IsValid() or target.components.health == nil then
        return false
    end
    return target.entity:IsVisible() and not Cues.IsDead(target) and target:IsNear(inst, TUNING.TENTACLE_STOPATTACK_DIST)
end

---Adds the server's side of a tentacle: its combat, aura and the rest.
---@param inst table
---@param damage number
---@return table combat
function Tentacles.Arm(inst, damage)
    local combat = inst:AddComponent("combat")
    combat:SetDefaultDamage(damage)
    combat:SetRange(TUNING.TENTACLE_ATTACK_DIST)
    combat:SetAttackPeriod(TUNING.TENTACLE_ATTACK_PERIOD)
    MakeLargeFreezableCharacter(inst)
    inst:AddComponent("sanityaura").aura = -TUNING.SANITYAURA_MED
    inst:AddComponent("inspectable")
    return combat
end

---Adds `attack_pre`, `attack` and `attack_post`. It lashes on for as long as it has a target.
---@param states table[]
---@param cues { emerge: Cue, lash: Cue, settle: Cue? } `settle` comes when the engagement ends
---@param retreat table the `tags` and `next` of `attack_post`
function Tentacles.AddAttackStates(states, cues, retreat)
    local function Settle(inst, following)
        if cues.settle ~= nil and following ~= "attack" and following ~= "attack_post" then
            cues.settle(inst)
        end
    end
    local rise = AnimatedState({
        name = "attack_pre",
        tags = { "attack" },
        anim = "atk_pre",
        onenter = { Cues.StartAttack, cues.emerge },
        frames = { [20] = Tentacles.SOUNDS .. "emerge_VO" },
        next = "attack",
        onexit = Settle,
    })
    local attack = AnimatedState({
        name = "attack",
        tags = { "attack" },
        anim = { "atk_loop", "atk_idle" },
        frames = { [2] = cues.lash, [7] = Cues.Strike, [15] = cues.lash, [17] = Cues.Strike, [18] = Cues.Untag("attack") },
        next = function(inst)
            inst.sg:GoToState(inst.components.combat.target ~= nil and "attack" or "attack_post")
        end,
        onexit = Settle,
    })
    local sink = AnimatedState({
        name = "attack_post",
        tags = retreat.tags,
        anim = "atk_pst",
        onenter = Tentacles.SOUNDS .. "disappear",
        next = retreat.next,
        onexit = Settle,
    })
    for _, state in ipairs({ rise, attack, sink }) do
        states[#states + 1] = state
    end
end

return Tentacles
