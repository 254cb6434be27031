-- The creatures that hunt the insane. Killing one restores some sanity.

local ShadowCreature = require("systems/shadow_creatures")

local function IsCrazy(player)
    return player.components.sanity ~= nil and player.components.sanity:IsCrazy()
end

local function Aura(inst, observer)
    return inst.components.combat:HasTarget() and IsCrazy(observer) and -TUNING.SANITYAURA_LARGE or 0
end

local function RewardKiller(inst, killer)
    if killer ~= nil and killer.components.sanity ~= nil then
        killer.components.sanity:DoDelta(inst.sanityreward)
    end
end

local function KeepWhileCrazy(_, target)
    return target.components.sanity == nil or IsCrazy(target)
end

local function Horror(name, figures, reward)
    return ShadowCreature(name, {
        figures = figures,
        tags = { "shadowcreature", "NOBLOCK" },
        brain = "shadowcreaturebrain",
        loot = "shadow_creature",
        fades_with_sanity = true,
        Sees = IsCrazy,
        Finish = function(inst)
            inst.persists, inst.sanityreward = false, TUNING[reward]
            inst.components.health.nofadeout = true
            inst.components.sanityaura.aurafn = Aura
            inst.components.combat.onkilledbyother = RewardKiller
            inst.components.combat:SetKeepTargetFunction(KeepWhileCrazy)
        end,
    })
end

SetSharedLootTable("shadow_creature", { { "nightmarefuel", 1 }, { "nightmarefuel", 0.5 } })

return Horror("crawlinghorror", "CRAWLINGHORROR", "SANITY_MED"), Horror("terrorbeak", "TERRORBEAK", "SANITY_LARGE")
