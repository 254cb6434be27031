-- What the three shadow thralls have in common: their body, their components and whom they fight.

local Body = require("systems/body")
local Team = require("systems/thrall_team")

local TAGS = { "monster", "hostile", "scarytoprey", "shadowthrall", "shadow_aligned" }
local USUAL_DROPS = { { "voidcloth", 3, 0.33 }, { "horrorfuel", 1, 0.5 }, { "nightmarefuel", 2, 0.67 } }
local RETARGET_PERIOD = 3

local Thralls = {}

local function HasPlayerInReach(inst)
    local combat = inst.components.combat
    local target = combat.target
    return target ~= nil and target:HasTag("player") and inst:IsNear(target, combat.attackrange + target:GetPhysicsRadius(0))
end

local function Retarget(inst)
    if not (inst.sg:HasAnyStateTag("appearing", "invisible") or HasPlayerInReach(inst)) then
        return (FindClosestPlayerToInst(inst, TUNING.SHADOWTHRALL_AGGRO_RANGE, true))
    end
end

-- While the team is together it never lets go.
local function KeepTarget(inst, target)
    if not inst.components.combat:CanTarget(target) then
        return false
    end
    for _, anchor in ipairs({ target, unpack(Team.Mates(inst)) }) do
        if inst:IsNear(anchor, TUNING.SHADOWTHRALL_DEAGGRO_RANGE) then
            return true
        end
    end
    return false
end

local function OnAttacked(inst, data)
    if data.attacker ~= nil and not HasPlayerInReach(inst) then
        inst.components.combat:SetTarget(data.attacker)
    end
end

local function CallTeam(inst, data)
    for _, mate in ipairs(data ~= nil and data.oldtarget == nil and Team.Mates(inst) or {}) do
        if mate.components.combat ~= nil then
            mate.components.combat:SuggestTarget(data.target)
        end
    end
end

local function OrnamentsOfLastThrall(inst)
    return #Team.Mates(inst) == 0 and { basic = 1, special = "winter_ornament_shadowthralls" } or nil
end

local function NameForAllies(inst)
    local is_ally = ThePlayer ~= nil and ThePlayer:HasTag("player_shadow_aligned")
    return is_ally and STRINGS.NAMES[inst.prefab:upper() .. "_ALLEGIANCE"] or nil
end

---@param name string the prefab
---@param mass number
---@param radius number
---@return table inst as both server and clients have it, not yet pristine
function Thralls.Body(name, mass, radius)
    local art = name:gsub("shadowthrall", "shadow_thrall")
    local inst = Body.Networked({ "SoundEmitter", "DynamicShadow" }, art, art, "idle", TAGS)
    inst:SetPhysicsRadiusOverride(radius)
    MakeCharacterPhysics(inst, mass, radius)
    inst.Transform:SetFourFaced()
    inst.displaynamefn = NameForAllies
    inst:AddComponent("colouraddersync")
    return inst
end

---Adds the server's side of a thrall, from the keys of `TUNING` that begin with its name.
---@param inst table
---@param name string
function Thralls.AddServerSide(inst, name)
    local function Figure(key)
        return TUNING[name:upper() .. "_" .. key]
    end

    for _, component in ipairs({ "inspectable", "drownable", "planarentity", "colouradder", "knownlocations", "entitytracker" }) do
        inst:AddComponent(component)
    end
    inst:AddComponent("sanityaura").aura = -TUNING.SANITYAURA_MED
    inst:AddComponent("locomotor").walkspeed = Figure("WALKSPEED")
    inst:AddComponent("planardamage"):SetBaseDamage(Figure("PLANAR_DAMAGE"))

    local health = inst:AddComponent("health")
    health:SetMaxHealth(Figure("HEALTH"))
    health.nofadeout = true

    local combat = inst:AddComponent("combat")
    combat:SetDefaultDamage(Figure("DAMAGE"))
    combat:SetAttackPeriod(Figure("ATTACK_PERIOD"))
    combat:SetRange(Figure("ATTACK_RANGE"))
    combat:SetRetargetFunction(RETARGET_PERIOD, Retarget)
    combat:SetKeepTargetFunction(KeepTarget)
    combat.forcefacing, combat.hiteffectsymbol = false, "body_top"
    inst:ListenForEvent("attacked", OnAttacked)
    inst:ListenForEvent("newcombattarget", CallTeam)

    local loot = inst:AddComponent("lootdropper")
    loot:SetChanceLootTable(name)
    loot.GetWintersFeastOrnaments = OrnamentsOfLastThrall
    loot.y_speed, loot.y_speed_variance, loot.spawn_loot_inside_prefab = 4, 3, true

    inst.OnLoadPostPass = Team.DealTurns
    inst:SetBrain(require("brains/shadowthrall_horns_brain"))
end

---Declares a thrall's loot table: so many of each item for certain, and a chance of one more.
---@param name string
---@param drops { [1]: string, [2]: integer, [3]: number }[]? if not the usual ones
function Thralls.DeclareLoot(name, drops)
    local rows = {}
    for _, drop in ipairs(drops or USUAL_DROPS) do
        local item, certain, chance = unpack(drop)
        for count = 1, certain + 1 do
            rows[#rows + 1] = { item, count <= certain and 1 or chance }
        end
    end
    SetSharedLootTable(name, rows)
end

return Thralls
