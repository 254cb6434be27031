-- The creatures of the ruins' nightmare phase, which anyone can see and fight.

local ShadowCreature = require("systems/shadow_creatures")

local function Everyone()
    return true
end

local function Finish(inst)
    inst:AddComponent("knownlocations")
    inst.components.sanityaura.aura = -TUNING.SANITYAURA_LARGE
    inst:WatchWorldState("isnightmaredawn", function(_, is_dawn)
        if is_dawn then
            inst:DoTaskInTime(2 * math.random(), inst.PushEvent, "dissipate")
        end
    end)
end

local function Nightmare(name, figures, speed)
    return ShadowCreature(name, {
        figures = figures,
        speed = speed,
        tag = "nightmarecreature",
        brain = "nightmarecreaturebrain",
        loot = "nightmare_creature",
        Sees = Everyone,
        Finish = Finish,
    })
end

return Nightmare("crawlingnightmare", "CRAWLINGHORROR"),
    Nightmare("nightmarebeak", "TERRORBEAK"),
    Nightmare("ruinsnightmare", "TERRORBEAK", TUNING.RUINSNIGHTMARE_SPEED)
