-- The library's general prefabs, and the file under prefabs/ that defines each.

local files = {}
for file, names in pairs({
    worlds = "forest cave forest_network cave_network",
    wilson = "wilson",
    player_classified = "player_classified",
    campfire = "campfire firepit",
    fire = "fire campfirefire torchfire character_fire",
    materials = [[log rope livinglog poop twigs cutgrass cutreeds papyrus charcoal beefalowool beardhair boards flint rocks ash silk
        marble gears pigskin houndstooth stinger moonrocknugget moonglass dreadstone redgem bluegem purplegem greengem orangegem
        yellowgem goldnugget spidergland boneshard thulecite cutstone transistor]],
    puffs = "collapse_small collapse_big small_puff explode_small shadow_puff",
    foods = "berries carrot meat cookedmeat monstermeat petals honey spoiled_food",
    tools = "axe pickaxe hammer shovel backpack spear torch armorwood",
    evergreen = "evergreen",
}) do
    for name in names:gmatch("%S+") do
        files[name] = file
    end
end
return files
