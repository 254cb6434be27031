-- The recipes of the library's own prefabs.

for name, recipe in sorted_pairs({
    axe = { { twigs = 1, flint = 1 } },
    torch = { { cutgrass = 2, twigs = 2 } },
    campfire = { { cutgrass = 3, log = 2 }, placer = "campfire_placer" },
    firepit = { { log = 2, rocks = 12 }, placer = "firepit_placer" },
    rope = { { cutgrass = 3 }, tech = TECH.SCIENCE_ONE },
    spear = { { twigs = 2, rope = 1, flint = 1 }, tech = TECH.SCIENCE_ONE },
    armorwood = { { log = 8, rope = 2 }, tech = TECH.SCIENCE_ONE },
}) do
    local ingredients = {}
    for prefab, amount in sorted_pairs(recipe[1]) do
        ingredients[#ingredients + 1] = Ingredient(prefab, amount)
    end
    Recipe2(name, ingredients, recipe.tech, { placer = recipe.placer })
end
