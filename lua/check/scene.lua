-- Who and what an episode is about. A move changes the world only through `check.step` and `check.bind`, which write the
-- scenario as they run it. Whatever else a move does must only look.
local check = ...

---@class check.Scene
---@field player? table the player who acts
---@field client? sim.Client their screen, if they have one
---@field subject? table the thing that moves are done to
---@field partner? table the subject before it
local scene = {}

local SPOTS = { { 1.5, 0 }, { 0, 1.5 }, { -1.5, 0 }, { 1.5, 1.5 }, { -1.5, 1.5 } }
local placed = 0

---@param inst table?
---@return boolean
function scene.alive(inst)
  return inst ~= nil and inst:IsValid() and not (inst.components.health ~= nil and inst.components.health:IsDead())
end

---Whether there is a player with a body.
function scene.can_act()
  return scene.alive(scene.player) and not scene.player:HasTag("playerghost")
end

---Whether the player has a HUD to point at and click.
function scene.has_hud()
  return scene.client ~= nil and sim.library == "game" and scene.player ~= nil and scene.player:IsValid()
end

function scene.wait(seconds)
  check.step("sim.advance(%s)", seconds)
end

---Gives the network time to show the client what has happened.
function scene.settle()
  check.step("sim.tick(%s)", scene.client and 4 or 1)
end

---Whether the game can make this entity with nothing set up around it, as it does when it loads a save.
function scene.stands_alone(inst)
  return inst.Network ~= nil and inst.persists ~= false and inst.Transform ~= nil and not inst:HasTag("CLASSIFIED")
end

---Whether one of these is here already, and it is a mod's fixed thing that nobody builds. A world may have just one.
local function is_landmark(prefab)
  local first = AllRecipes[prefab] == nil and check.is_mods_prefab(prefab) and sim.find(prefab)
  return first and scene.stands_alone(first) and not (first.components.inventoryitem or first.components.locomotor)
end

---Spawns a prefab beside the player. Nil if this library lacks it, or if it removes itself at once.
---@param prefab string
---@param distance? number
---@return table?
function scene.spawn(prefab, distance)
  if scene.player == nil or not scene.player:IsValid() or not PrefabExists(prefab) then
    return nil
  end
  placed = placed % #SPOTS + 1
  local x, _, z = scene.player.Transform:GetWorldPosition()
  local scale = (distance or 1.5) / 1.5
  local function near(value, offset)
    return math.floor((value + offset * scale) * 2 + 0.5) / 2
  end
  if is_landmark(prefab) then
    check.mark_next("second")
  end
  local inst = check.bind(prefab, "sim.spawn(%s, %s, %s)", prefab, near(x, SPOTS[placed][1]), near(z, SPOTS[placed][2]))
  local is_transient = not (inst:IsValid() and scene.stands_alone(inst))
  if check.needs_set_up(prefab, is_transient) then
    check.mark("bare")
  elseif AllRecipes[prefab] ~= nil and AllRecipes[prefab].testfn ~= nil then
    check.mark("misplaced")
  end
  return inst:IsValid() and inst or nil
end

---Calls a function on the server or the client, with arguments as `guesses.arguments` gives them.
---@param path string an expression that gives the function
function scene.call(path, list, values, on_client)
  if not on_client then
    return check.step(path .. "(" .. list .. ")", unpack(values, 1, values.n))
  end
  -- Entities go in as arguments, for the client to get its own.
  local all, count, entities, parameters, at = { scene.client }, 1, {}, {}, 0
  local inner = list:gsub("%%s", function()
    at = at + 1
    if type(values[at]) ~= "table" then
      count = count + 1
      all[count] = values[at]
      return "%s"
    end
    entities[#entities + 1], parameters[#parameters + 1] = values[at], "it" .. #parameters + 1
    return parameters[#parameters]
  end)
  for index, inst in ipairs(entities) do
    all[count + index] = inst
  end
  local code = ("%%s:run(function(%s) %s(%s) end%s)"):format(table.concat(parameters, ", "), path, inner, (", %s"):rep(#entities))
  check.step(code, unpack(all, 1, count + #entities))
end

---Makes a thing the subject.
function scene.focus(inst)
  if inst ~= scene.subject then
    scene.subject, scene.partner = inst, scene.subject
  end
end

---Gives a name in the scenario to an entity that no step made.
---@return table?
function scene.adopt(prefab)
  return check.bind(prefab, "sim.find(%s)", prefab)
end

---The prefabs of the lasting entities that were made from some moment on, oldest first.
---@param first_guid integer
---@return string[]
function scene.made_since(first_guid)
  local prefabs, seen = {}, {}
  for guid = first_guid, check.next_guid() - 1 do
    local inst = Ents[guid]
    if inst ~= nil and inst.prefab ~= nil and not seen[inst.prefab] and not check.has_name(inst) and inst.Network ~= nil then
      local is_thing = inst.Transform ~= nil and not (inst:HasTag("FX") or inst:HasTag("CLASSIFIED") or inst:HasTag("player"))
      seen[inst.prefab], prefabs[#prefabs + 1] = true, is_thing and inst.prefab or nil
    end
  end
  return prefabs
end

---Whether the mouse can be put on an entity.
function scene.can_point_at(inst)
  return scene.has_hud() and inst:IsValid() and inst.AnimState ~= nil and inst.entity:IsVisible() and scene.client:sees(inst)
    and not (inst:HasTag("NOCLICK") or inst:HasTag("FX") or inst:HasTag("DECOR") or inst:HasTag("INLIMBO"))
end

function scene.is_carried(inst)
  local item = inst.components.inventoryitem
  return item ~= nil and item.owner ~= nil
end

function scene.is_worn(inst)
  return inst.components.equippable ~= nil and inst.components.equippable:IsEquipped()
end

---@param map table<string, any>
---@return string[]
function scene.sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

---One of a list, by the episode's own chance, which leaves the game's alone.
function scene.one_of(list)
  return list[check.random(#list)]
end

return scene
