-- Puts subjects, players and stand-ins into the world.
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local cast = {}

---@return table inst
function cast.move(inst, x, z)
  if inst.Physics then
    inst.Physics:Teleport(x, 0, z)
  else
    inst.Transform:SetPosition(x, 0, z)
  end
  return inst
end

---@return number[] xz
function cast.place_of(inst)
  local x, _, z = inst.Transform:GetWorldPosition()
  return { x, z }
end

---@return number
function cast.distance(a, b)
  return math.sqrt(a:GetDistanceSqToInst(b))
end

---How many degrees lie between where an entity looks and another entity.
---@return number
function cast.degrees_off(inst, other)
  return DiffAngle(inst.Transform:GetRotation(), inst:GetAngleToPoint(other.Transform:GetWorldPosition()))
end

---Spawns a prefab that stays awake wherever it goes, and lets it wake.
---@return table inst
function cast.awake(prefab, x, z)
  local inst = sim.spawn(prefab, x or 0, z or 0)
  inst.entity:SetCanSleep(false)
  time.frames(2)
  return inst
end

---Spawns a creature that stands idle and decides nothing.
---@return table inst
function cast.puppet(prefab, x, z)
  local inst = cast.awake(prefab, x, z)
  inst:StopBrain()
  inst.components.locomotor:Stop()
  inst.sg:GoToState("idle")
  return cast.move(inst, x or 0, z or 0)
end

---An entity with a position and some tags, and nothing else.
---@param ... string Tags.
---@return table inst
function cast.thing(x, z, ...)
  local inst = CreateEntity()
  inst.entity:AddTransform()
  inst.entity:SetCanSleep(false)
  for _, tag in ipairs({ ... }) do
    inst:AddTag(tag)
  end
  return cast.move(inst, x, z)
end

---A target that can be fought for a long time, and that never moves or strikes back.
---@param ... string Tags.
---@return table inst
function cast.dummy(x, z, ...)
  local inst = cast.thing(x, z, ...)
  inst:AddComponent("health")
  inst.components.health:SetMaxHealth(50000)
  inst.components.health.nofadeout = true
  inst:AddComponent("combat")
  return inst
end

---Gives a stand-in a stategraph with one state.
---@param tag string? A tag for that state.
---@return table inst
function cast.with_state(inst, tag)
  package.loaded["stategraphs/SGstand_in"] = StateGraph("stand_in", { State({ name = "still" }) }, {}, "still")
  inst:SetStateGraph("SGstand_in")
  if tag then
    inst.sg:AddStateTag(tag)
  end
  return inst
end

---@return table inst
function cast.dead(inst)
  inst.components.health:Kill()
  return inst
end

---@return table inst
function cast.hidden(inst)
  inst:Hide()
  return inst
end

---@return table inst
function cast.removed(inst)
  inst:Remove()
  return inst
end

---Brings in the player who waits at the edge of the stage.
---@return table player
function cast.player(x, z)
  return cast.move(AllPlayers[1], x, z)
end

---Joins one more player, and waits until they can be seen and attacked.
---@return table player
function cast.newcomer(x, z)
  local player = cast.move(sim.join("wilson"), x, z)
  time.till(10, function()
    return player.entity:IsVisible() and player.sg:HasStateTag("idle") and not player.components.health:IsInvincible()
  end)
  return player
end

---A stand-in for a player whose `sanity` and `lunacy` fields stay as a check sets them.
---`samples` counts how often the sanity mode was read.
---@param sanity number A fraction.
---@return table player
function cast.mind(sanity, x, z)
  local player = cast.thing(x or 0, z or 0)
  player.sanity, player.samples = sanity, 0
  rawset(player.replica, "sanity", {
    GetPercent = function() return player.sanity end,
    IsInsanityMode = function()
      player.samples = player.samples + 1
      return not player.lunacy
    end,
  })
  return player
end

---The entities of one prefab, oldest first.
---@return table[]
function cast.all(prefab)
  local found = {}
  for _, inst in pairs(Ents) do
    found[#found + 1] = inst.prefab == prefab and inst or nil
  end
  table.sort(found, function(a, b) return a.GUID < b.GUID end)
  return found
end

---Those of the space-separated names that pass a test, as such a string.
local function those(names, test)
  local found = {}
  for name in names:gmatch("%S+") do
    found[#found + 1] = test(name) and name or nil
  end
  return table.concat(found, " ")
end

---Which of the space-separated tags an entity has.
---@return string
function cast.tags(inst, names)
  return those(names, function(tag) return inst:HasTag(tag) end)
end

---Which of the space-separated components and native parts an entity has.
---@return string
function cast.parts(inst, names)
  return those(names, function(name) return inst.components[name] or inst[name] end)
end

---The fields of a prefab instance that do not come from its native parts, components or stategraph.
---@return string[]
function cast.own_fields(inst)
  local plain = cast.thing(0, 0)
  for _, part in ipairs({ "Physics", "AnimState", "SoundEmitter", "Network" }) do
    plain.entity["Add" .. part](plain.entity)
  end
  for _, name in ipairs(watch.keys(inst.components)) do
    plain:AddComponent(name)
  end
  cast.with_state(plain):SetPrefabName(inst.prefab)
  plain:DoTaskInTime(1, plain.Remove)
  plain:ListenForEvent("onremove", function() end)
  local own = {}
  for key in pairs(inst) do
    own[key] = rawget(plain, key) == nil or nil
  end
  return watch.keys(own)
end

return cast
