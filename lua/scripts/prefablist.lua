-- The library's general prefabs, and the file under prefabs/ that defines each.

local files = {}
for file, names in pairs({
    worlds = "forest cave forest_network cave_network",
    wilson = "wilson",
    player_classified = "player_classified",
    campfire = "campfire firepit",
    fire = "fire campfirefire torchfire character_fire",
    materials = "log twigs cutgrass flint rocks rope goldnugget ash charcoal",
    foods = "berries carrot meat cookedmeat monstermeat spoiled_food",
    tools = "axe spear torch armorwood",
    evergreen = "evergreen",
}) do
    for name in names:gmatch("%S+") do
        files[name] = file
    end
end
return files
