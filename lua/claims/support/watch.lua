-- Records calls and events, and replaces what a check has to control.
local watch = {}

---Replaces a field, past strict globals and class setters.
---@return fun() undo
function watch.replace(owner, key, value)
  local before = rawget(owner, key)
  rawset(owner, key, value)
  return function() rawset(owner, key, before) end
end

---The method table that a native object shares with the others of its class.
---@param object userdata
---@return table
function watch.class_of(object)
  return getmetatable(object).__index
end

---Records each later call of `owner[name]` as its arguments, with its `time` and the caller's `source`.
---@param owner table
---@param name string
---@return table[]
function watch.calls(owner, name)
  local log, original = {}, assert(owner[name], "there is no function " .. name)
  watch.replace(owner, name, function(...)
    log[#log + 1] = { time = GetTime(), source = debug.getinfo(2, "S").source, ... }
    return original(...)
  end)
  return log
end

---Records the arguments of one native object's calls to a method.
---@param object userdata
---@param name string
---@return table[]
function watch.native(object, name)
  local class = watch.class_of(object)
  local log, original = {}, class[name]
  watch.replace(class, name, function(self, ...)
    if self == object then
      log[#log + 1] = { ... }
    end
    return original(self, ...)
  end)
  return log
end

local SETTERS = {
  AnimState = { "SetBank", "SetBuild", "PlayAnimation", "SetMultColour", "OverrideMultColour", "UsePointFiltering" },
  MiniMapEntity = { "SetIcon", "SetPriority", "SetRestriction" },
  Physics = { "SetCylinder", "SetCapsule" },
  SoundEmitter = { "OverrideVolumeMultiplier" },
  Transform = { "SetFourFaced", "SetSixFaced" },
}

---Starts recording how native objects are set up, including those not made yet.
---@return fun(object: userdata, setter: string): table? latest The arguments of the latest such call.
function watch.setup()
  local logs = {}
  for class, setters in pairs(SETTERS) do
    for _, setter in ipairs(setters) do
      logs[setter] = watch.calls(_G[class], setter)
    end
  end
  return function(object, setter)
    local latest
    for _, call in ipairs(logs[setter]) do
      latest = call[1] == object and { unpack(call, 2) } or latest
    end
    return latest
  end
end

---Records each later event of that name on an entity.
---@return { time: number, data: any }[]
function watch.events(inst, event)
  local log = {}
  inst:ListenForEvent(event, function(_, data)
    log[#log + 1] = { time = GetTime(), data = data }
  end)
  return log
end

---One field of each record.
---@param log table[]
---@param key any
---@return any[]
function watch.column(log, key)
  local values = {}
  for index, record in ipairs(log) do
    values[index] = record[key]
  end
  return values
end

---The sorted, distinct values of a list.
---@param values string[]
---@return string[]
function watch.distinct(values)
  return watch.keys(table.invert(values))
end

---@param map table<string, any>
---@return string[] sorted
function watch.keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

---A script's file, with those in `systems/` that it requires: the built-in library keeps shared parts there.
---@return string[]
local function files_of(script)
  local files, require, loaded = { script .. ".lua" }, require, package.loaded[script]
  local undo = watch.replace(_G, "require", function(name)
    files[#files + 1] = name:find("^systems/") and name .. ".lua" or nil
    return require(name)
  end)
  package.loaded[script] = nil
  require(script)
  package.loaded[script] = loaded
  undo()
  return files
end

---The events or tags that one script itself passes to entity methods while `action` runs.
---What its components, stategraph and tree nodes pass is left out.
---@param script string Such as "prefabs/tentacle".
---@param methods string[]
---@param action fun()
---@return string[]
function watch.used_by(script, methods, action)
  local files, logs, names = files_of(script), {}, {}
  for index, method in ipairs(methods) do
    logs[index] = watch.calls(EntityScript, method)
  end
  action()
  for _, log in ipairs(logs) do
    for _, call in ipairs(log) do
      for _, file in ipairs(files) do
        names[#names + 1] = call.source:find(file, 1, true) and tostring(call[2]) or nil
      end
    end
  end
  return watch.distinct(names)
end

---Makes every later random draw land at the same point of its range, so that a check holds for any seed.
---@param share number From 0 up to 1.
function watch.roll(share)
  watch.replace(math, "random", function(low, high)
    if low == nil then
      return share
    elseif high == nil then
      low, high = 1, low
    end
    return low + math.floor(share * (high - low + 1))
  end)
end

---How many values a call returned.
---@return integer
function watch.count(...)
  return select("#", ...)
end

---The message of the error that `action` raises, if any.
---@param action fun()
---@return string?
function watch.error_of(action)
  local succeeded, message = pcall(action)
  return not succeeded and tostring(message) or nil
end

return watch
