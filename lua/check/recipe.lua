-- Crafts a recipe, and shows it in the crafting menu.
local check = ...
local scene = check.load("scene")

local recipe = {}

local function expect_prefab(name, role, definition)
  local exists = type(name) == "string" and PrefabExists(name:lower())
  if not exists and sim.library == "game" then
    check.warn("missing-prefab", ("the %s of the recipe %s, %s, is not a prefab"):format(role, definition.name, tostring(name)), name)
  end
  return exists
end

---@param player table
---@param name string
---@return boolean built
function recipe.build(player, name)
  local definition, builder = AllRecipes[name], player.components.builder
  for _, ingredient in ipairs(definition.ingredients) do
    if expect_prefab(ingredient.type, "ingredient", definition) then
      local item = SpawnPrefab(ingredient.type)
      if item ~= nil and item.components.inventoryitem ~= nil then
        player.components.inventory:GiveItem(item)
      end
    end
  end
  builder.freebuildmode = true
  local built = builder:DoBuild(name, Vector3(0, 0, -3), 0)
  builder.freebuildmode = false
  sim.advance(1)
  return built == true
end

local function show(name)
  local definition = AllRecipes[name]
  if definition == nil or ThePlayer.HUD == nil then
    return
  end
  ThePlayer.HUD:OpenCrafting()
  ThePlayer.HUD.controls.craftingmenu:PopulateRecipeDetailPanel(name)
  scene.settle()
  ThePlayer.HUD:CloseCrafting()
  if definition.placer ~= nil then
    check.doing("choosing where to build " .. name)
    ThePlayer.components.playercontroller:StartBuildPlacementMode(definition)
    scene.settle()
    ThePlayer.components.playercontroller:CancelPlacement()
  end
end

---Someone who may learn the recipe: the player, or else one of `characters`, who joins for it.
local function crafter(definition, characters)
  local tag, player = definition.builder_tag, scene.player()
  for _, character in ipairs(tag ~= nil and not player:HasTag(tag) and characters or {}) do
    if not player:HasTag(tag) then
      player = sim.join(character)
      sim.advance(0.2)
    end
  end
  return (tag == nil or player:HasTag(tag)) and player or nil
end

---@param name string
---@param characters string[] who to try, for a recipe that only some may learn
function recipe.craft(name, characters)
  local definition = AllRecipes[name]
  if definition == nil or definition.is_deconstruction_recipe then
    return check.skip("only for taking things apart")
  end
  if type(definition.atlas) == "string" and type(definition.image) == "string" then
    check.expect_in_atlas(softresolvefilepath(definition.atlas), definition.image)
  end
  check.step(("showing %s in the crafting menu"):format(name), function()
    scene.on_screen(scene.player(), show, name)
  end)
  if definition.manufactured or definition.builder_skill ~= nil then
    return check.skip("needs a skill or a station that makes it")
  elseif not expect_prefab(definition.product, "product", definition) then
    return check.skip("its product is not a prefab here")
  end
  check.step("crafting " .. name, function()
    local player = crafter(definition, characters)
    if player == nil or not recipe.build(player, name) then
      check.skip("its conditions were not met")
    end
  end)
end

return recipe
