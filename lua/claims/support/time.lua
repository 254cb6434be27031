-- Steps game time and measures when things happen.
local time = {}

local RATE = 30

---@param count integer
function time.frames(count)
  sim.advance(count / RATE)
end

---Runs until `done` is true.
---@param limit number Seconds.
---@param done fun(): any
---@return number? seconds How long it took, or nil if the limit came first.
function time.till(limit, done)
  for frame = 0, limit * RATE do
    if done() then
      return frame / RATE
    end
    time.frames(1)
  end
end

---Runs until a log has grown.
---@param limit number Seconds.
---@param log table[]
---@return number? seconds
function time.till_next(limit, log)
  local before = #log
  return time.till(limit, function() return #log > before end)
end

---Runs until an entity is in the named state.
---@return number? seconds
function time.till_state(limit, inst, state)
  return time.till(limit, function() return inst.sg.currentstate.name == state end)
end

---The seconds from `start` to each record of a log.
---@param start number
---@param log { time: number }[]
---@return number[]
function time.since(start, log)
  local seconds = {}
  for index, record in ipairs(log) do
    seconds[index] = record.time - start
  end
  return seconds
end

---Stops an entity's animation, and so keeps it in a state that would end with it.
---Animation lengths depend on the files at hand, and no check may depend on them.
function time.hold(inst)
  inst.AnimState:SetDeltaTimeMultiplier(0)
end

---Lets a held animation play, and runs until the state has ended.
---@return string next The next state's name, or "removed".
function time.release(inst)
  local state = inst.sg.currentstate
  inst.AnimState:SetDeltaTimeMultiplier(1)
  time.till(15, function() return not inst:IsValid() or inst.sg.currentstate ~= state end)
  return inst:IsValid() and inst.sg.currentstate.name or "removed"
end

---Holds an entity in its state for some frames, and finds the frames on which things happen.
---@param frames integer
---@param probes table<string, table[]|fun(): any> A log gives the frame of each record, a test its first true frame.
---@return table<string, integer|integer[]>
function time.timeline(inst, frames, probes)
  local start, found = GetTime(), {}
  time.hold(inst)
  for frame = 1, frames do
    time.frames(1)
    for name, probe in pairs(probes) do
      found[name] = found[name] or (type(probe) == "function" and probe() and frame) or nil
    end
  end
  for name, probe in pairs(probes) do
    if type(probe) == "table" then
      found[name] = {}
      for _, seconds in ipairs(time.since(start, probe)) do
        table.insert(found[name], seconds > 0 and math.floor(seconds * RATE + 0.5) or nil)
      end
    end
  end
  return found
end

---A probe for `timeline`: the state has lost this tag.
---@return fun(): boolean
function time.loses(inst, tag)
  return function() return not inst.sg:HasStateTag(tag) end
end

return time
