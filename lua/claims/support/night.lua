-- What the two components that haunt the night share: a world of their own, darkness and fires.
local cast = require("claims/support/cast")
local watch = require("claims/support/watch")

local night = {}

night.FUELS = { "BURNABLE", "MAGIC", "CAVE", "NIGHTMARE", "ONEMANBAND", "PIGTORCH", "CHEMICAL", "WORMLIGHT", "LIGHTER" }

---A stand-in for the world, so that night can fall and players can come and go with nothing else reacting.
---`world:change(name, value)` sets its state, and `world.watchers` holds who watches which name.
---@return table world
function night.world()
  local world = CreateEntity()
  world.state = { isnight = false, isfullmoon = false }
  world.watchers = {}
  function world:WatchWorldState(name, watcher)
    self.watchers[name] = self.watchers[name] or {}
    table.insert(self.watchers[name], watcher)
  end
  function world:StopWatchingWorldState(name, watcher)
    table.removearrayvalue(self.watchers[name] or {}, watcher)
    if self.watchers[name] and #self.watchers[name] == 0 then
      self.watchers[name] = nil
    end
  end
  function world:change(name, value)
    self.state[name] = value
    for _, watcher in ipairs(self.watchers[name] or {}) do
      watcher(self, value)
    end
  end
  return world
end

---Sets the light level everywhere, or by place.
---@param level number|fun(x: number, z: number): number
function night.light(level)
  watch.replace(watch.class_of(TheSim), "GetLightAtPoint", function(_, x, _, z)
    return type(level) == "function" and level(x, z) or level
  end)
end

---A stand-in for a fire, whose light reaches `fire.radius`.
---@param ... string Its tags; by default those of a campfire.
---@return table fire
function night.fire(x, z, ...)
  local fire = ... and cast.thing(x, z, ...) or cast.thing(x, z, "fire", "BURNABLE_fueled")
  fire.components.burnable = { GetLargestLightRadius = function() return fire.radius end }
  return fire
end

---Has these prefabs spawn as stand-ins, which stay until a check removes them, and records them with their `time`.
---@param names string[]
---@return table<string, table[]>
function night.intercept(names)
  local spawned, spawn = {}, SpawnPrefab
  for _, name in ipairs(names) do
    spawned[name] = {}
  end
  watch.replace(_G, "SpawnPrefab", function(name, ...)
    if not spawned[name] then
      return spawn(name, ...)
    end
    local inst = cast.thing(0, 0)
    inst.prefab, inst.time = name, GetTime()
    inst:AddComponent("entitytracker")
    function inst:SetTargetFire(fire)
      self.fire = fire
    end
    table.insert(spawned[name], inst)
    return inst
  end)
  return spawned
end

return night
