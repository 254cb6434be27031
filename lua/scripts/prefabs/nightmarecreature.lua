-- The creatures of the ruins' nightmare phase, which anyone can see and fight.

local ShadowCreature = require("systems/shadow_creatures")

local function Everyone()
    return true
end

local function Dissipate(inst)
    inst.components.lootdropper:SetLoot({})
    inst.components.lootdropper:SetChanceLootTable(nil)
    inst.components.health:Kill()
end

local function OnDawn(inst, is_dawn)
    if is_dawn then
        inst:DoTaskInTime(TUNING.NIGHTMARE_SEGS.DAWN * TUNING.SEG_TIME * math.random(), Dissipate)
    end
end

local function Nightmare(name, figures, loot)
    return ShadowCreature(name, {
        figures = figures,
        tags = { "nightmarecreature" },
        brain = "nightmarecreaturebrain",
        loot = loot,
        Sees = Everyone,
        Finish = function(inst)
            inst:AddComponent("knownlocations")
            inst.components.sanityaura.aura = -TUNING.SANITYAURA_LARGE
            inst:WatchWorldState("isnightmaredawn", OnDawn)
            if name == "ruinsnightmare" then
                inst.components.combat:SetRange(TUNING.RUINSNIGHTMARE_ATTACK_RANGE)
            end
        end,
    })
end

local FUEL = "nightmarefuel"
SetSharedLootTable("nightmare_creature", { { FUEL, 1 }, { FUEL, 0.5 } })
SetSharedLootTable("ruinsnightmare", { { FUEL, 1 }, { FUEL, 1 }, { FUEL, 0.5 }, { FUEL, 0.25 } })

return Nightmare("crawlingnightmare", "CRAWLINGHORROR", "nightmare_creature"),
    Nightmare("nightmarebeak", "TERRORBEAK", "nightmare_creature"),
    Nightmare("ruinsnightmare", "RUINSNIGHTMARE", "ruinsnightmare")
