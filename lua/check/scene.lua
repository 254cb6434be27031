-- What every exercise needs: the player, their screen, and steps that clear up after themselves.
-- Exercises are scenarios. They keep no state here, because the world is restored under them.
local check = ...

local scene = {}

---The machine whose screen shows the game: a remote client, or the host. Nil if the client could not join.
---@return table?
function scene.client()
  local clients = sim.clients()
  return clients[#clients] or TheNet:IsDedicated() == false and sim.host() or nil
end

---@return table
function scene.player()
  local client = scene.client()
  return client and client.player or AllPlayers[1]
end

---Runs a function on the player's own machine, if they are the one with a screen.
---@param player table
---@param fn function
function scene.on_screen(player, fn, ...)
  local client = scene.client()
  if client ~= nil and client.player == player and sim.library == "game" then
    return client:run(fn, ...)
  end
end

---Gives the network time to show the client what has happened.
function scene.settle()
  sim.tick(4)
end

---@param inst table?
---@return boolean
function scene.alive(inst)
  return inst ~= nil and inst:IsValid() and not (inst.components.health ~= nil and inst.components.health:IsDead())
end

---Keeps a player from dying of what is tried on them. They still take damage.
---@param player table
function scene.protect(player)
  local health = player.components.health
  if health ~= nil then
    health:SetMinHealth(1)
  end
end

local function is_fit(player)
  local rider = player.components.rider
  return scene.alive(player) and not player:HasTag("playerghost") and not (rider ~= nil and rider:IsRiding())
    and (player.sg == nil or player.sg:HasStateTag("idle"))
end

local function discard(inst)
  if not inst:IsValid() then
    return
  end
  local item = inst.components.inventoryitem
  if item ~= nil and item.owner ~= nil then
    item:RemoveFromOwner(true)
  end
  if inst:IsValid() then
    inst:Remove()
  end
end

---Runs one step, unless it has been run or has failed before. `body` is handed a `spawn(prefab, x, z)` whose entities are
---removed afterwards, and which gives nil for a prefab that this library lacks or that removes itself at once.
---A step that leaves the player unable to go on is followed by a fresh world.
---@param player table
---@param label string
---@param body fun(spawn: fun(prefab: string, x?: number, z?: number): table?)
function scene.step(player, label, body)
  local ran = check.step(label, function()
    local spawned = {}
    body(function(prefab, x, z)
      local inst = PrefabExists(prefab) and SpawnPrefab(prefab) or nil
      if inst ~= nil and inst:IsValid() then
        spawned[#spawned + 1] = inst
        if inst.Transform ~= nil then
          inst.Transform:SetPosition(x or 1.5, 0, z or 0)
        end
        return inst
      end
    end)
    for _, inst in ipairs(spawned) do
      discard(inst)
    end
    sim.tick(2)
    for _ = 1, 30 do
      if is_fit(player) then
        break
      end
      sim.tick(2)
    end
  end)
  if ran and not is_fit(player) then
    check.start_afresh()
  elseif ran then
    sim.place(player, 0, 0)
  end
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

return scene
