-- Spawns a prefab beside the player, and uses it as its components invite.
local check = ...
local scene = check.load("scene")
local actions = check.load("actions")
local fates = check.load("fates")
local items = check.load("items")
local looks = check.load("looks")
local world = check.load("world")

local prefab = {}

-- What a player might hold while clicking on something with one of these components.
local GIFTS = { trader = "meat", fueled = "log", cooker = "meat", dryer = "meat", repairable = "rocks", eater = "berries" }

---Whether an entity is one that the game can make with nothing set up around it, as it does when it loads a save.
local function stands_alone(inst)
  return inst.Network ~= nil and inst.persists ~= false and inst.Transform ~= nil and not inst:HasTag("CLASSIFIED")
end

local function note_traits(traits)
  for trait, applies in pairs(traits) do
    if applies then
      check.note("traits", trait)
    end
  end
end

local function first_look(name, is_mods, spawn)
  if sim.library == "builtin" and not PrefabExists(name) then
    -- If the game has it, asking for it is a gap.
    return SpawnPrefab(name)
  end
  local inst = spawn(name)
  if inst == nil then
    return
  end
  note_traits({ spawned = true, stands_alone = stands_alone(inst) })
  sim.advance(0.5)
  if not inst:IsValid() then
    return
  end
  note_traits({ lasts = true, placed = inst.Transform ~= nil, creature = inst.brainfn ~= nil, stands_alone = stands_alone(inst) })
  for component in pairs(inst.components) do
    note_traits({ [component] = true, ["components/" .. component] = true })
  end
  for path, module in pairs(package.loaded) do
    note_traits({ [path] = module == inst.brainfn or inst.sg ~= nil and module == inst.sg.sg })
  end
  local spellbook = inst.components.spellbook
  for _ in ipairs(spellbook and spellbook.items or {}) do
    check.note("spells", "spell")
  end
  if is_mods then
    looks.strings(inst)
  end
end

local function save_and_load(inst)
  local record, references = inst:GetSaveRecord()
  if references ~= nil and next(references) ~= nil then
    -- What it refers to would be saved with it, which is left to the reload of the whole world.
    return
  end
  record.id = inst.GUID
  inst:Remove()
  local loaded = {}
  local copy = SpawnSaveRecord(record, loaded)
  for _, each in pairs(loaded) do
    each.entity:LoadPostPass(loaded, each.data)
  end
  sim.advance(0.2)
  return copy ~= nil and copy:IsValid() and copy:Remove()
end

local function click_on(player, name, traits)
  local tried = { [ACTIONS.LOOKAT] = true, [ACTIONS.ATTACK] = true }
  local function try(situation, gift)
    items.try_offers(player, situation, function(spawn)
      local inst = spawn(name)
      scene.settle()
      return inst and (gift == nil or items.hold(player, spawn(gift))) and actions.point_at(player, inst)
    end, tried)
  end
  try("clicking on " .. name)
  for _, component in ipairs(scene.sorted_keys(GIFTS)) do
    if traits[component] then
      try(("offering %s to %s"):format(GIFTS[component], name), GIFTS[component])
    end
  end
end

---@param name string
---@param is_mods boolean whether a mod defines it, and so must give it a name and a description
---@param briefly boolean only spawns it, carries it and removes it
function prefab.use(name, is_mods, briefly)
  local player = scene.player()
  scene.step(player, "spawning " .. name, function(spawn)
    first_look(name, is_mods, spawn)
  end)
  local traits = { spells = #check.notes("spells") }
  for _, trait in ipairs(check.notes("traits")) do
    traits[trait] = true
  end
  if not traits.placed then
    return
  elseif traits.inventoryitem then
    items.carry(player, name, traits, briefly)
  end
  if briefly then
    return
  end
  local function with_one(verb, use)
    scene.step(player, ("%s %s"):format(verb, name), function(spawn)
      local inst = spawn(name)
      scene.settle()
      return scene.alive(inst) and use(inst)
    end)
  end
  if traits.inspectable then
    with_one("inspecting", function(inst)
      actions.force(player, inst, "LOOKAT")
    end)
  end
  if sim.library == "game" then
    click_on(player, name, traits)
  elseif traits.pickable then
    with_one("picking", function(inst)
      return inst.components.pickable:CanBePicked() and inst.components.pickable:Pick(player)
    end)
  end
  if traits.inventoryitem then
    items.use(player, name, traits)
  end
  for _, fate in ipairs(fates) do
    if traits[fate.component] then
      with_one(fate.verb, function(inst)
        local component = inst.components[fate.component]
        if component ~= nil then
          fate.run(inst, component, player)
          sim.advance(fate.seconds or 1)
        end
      end)
    end
  end
  with_one("saving and loading", function(inst)
    return stands_alone(inst) and inst.entity:GetParent() == nil and save_and_load(inst)
  end)
end

---Spawns prefabs in a spiral round the player.
---@param names string[]
---@return table[]
function prefab.spread(names)
  local spawned = {}
  for index, name in ipairs(names) do
    local radius, angle = 3 + 1.5 * math.sqrt(index), index * 2.4
    local inst = SpawnPrefab(name)
    if inst ~= nil and inst:IsValid() and inst.Transform ~= nil then
      inst.Transform:SetPosition(radius * math.cos(angle), 0, radius * math.sin(angle))
    end
    spawned[#spawned + 1] = inst
  end
  return spawned
end

---Leaves prefabs beside the player as time passes, lets them fall asleep and wake, and removes them.
---@param names string[]
---@param seconds number
function prefab.linger(names, seconds)
  local player, spawned = scene.player(), prefab.spread(names)
  local what = #names == 1 and names[1] or #names .. " prefabs"
  check.doing(("leaving %s alone for %d s"):format(what, seconds))
  sim.advance(seconds)
  for _, change in ipairs(world.changes()) do
    check.doing(("%s, beside %s"):format(change[1], what))
    change[2]()
    sim.advance(change.seconds)
  end
  check.doing(("walking away from %s and back"):format(what))
  for _, x in ipairs({ 110, 0 }) do
    sim.place(player, x, 0)
    sim.advance(0.5)
  end
  check.doing(("a day passes in one long update, beside %s"):format(what))
  sim.long_update(TUNING.TOTAL_DAY_TIME)
  sim.advance(0.5)
  check.doing("removing " .. what)
  for _, inst in ipairs(spawned) do
    if inst:IsValid() then
      inst:Remove()
    end
  end
  sim.advance(2)
end

---For placers, and for the prefabs of a mod that only clients load.
---@param name string
function prefab.on_client(name)
  local client = scene.client()
  if client == nil then
    return check.skip("for clients, and none could join")
  end
  check.step(("spawning %s on the client"):format(name), function()
    client:run(function()
      local inst = SpawnPrefab(name)
      note_traits({ spawned = true })
      scene.settle()
      return inst ~= nil and inst:IsValid() and inst:Remove()
    end)
  end)
end

return prefab
