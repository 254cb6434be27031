local item = require("dstsim/item_prefab")

local SMALL, MEDIUM, LARGE = TUNING.STACK_SIZE_SMALLITEM, TUNING.STACK_SIZE_MEDITEM, TUNING.STACK_SIZE_LARGEITEM

local prefabs = {}
for names, traits in sorted_pairs({
    ["log rope livinglog poop"] = { stack = MEDIUM, fuel = TUNING.MED_FUEL },
    ["twigs cutgrass cutreeds papyrus"] = { stack = SMALL, fuel = TUNING.SMALL_FUEL },
    ["charcoal beefalowool beardhair"] = { stack = SMALL, fuel = TUNING.MED_FUEL },
    ["boards"] = { stack = LARGE, fuel = TUNING.LARGE_FUEL },
    ["flint rocks ash silk marble gears pigskin houndstooth stinger moonrocknugget moonglass dreadstone"] = { stack = SMALL },
    ["redgem bluegem purplegem greengem orangegem yellowgem"] = { stack = SMALL, tags = { "gem" } },
    ["goldnugget spidergland boneshard thulecite"] = { stack = MEDIUM },
    ["cutstone transistor"] = { stack = LARGE },
}) do
    for name in names:gmatch("%S+") do
        prefabs[#prefabs + 1] = item(name, traits)
    end
end
return unpack(prefabs)
