-- Statements about what was observed. A false one is reported and the check goes on.

local function is_plain(value)
  return type(value) == "table" and getmetatable(value) == nil
end

local function show(value)
  if type(value) == "number" then
    return ("%.6g"):format(value)
  elseif type(value) == "string" then
    return '"' .. value .. '"'
  elseif is_plain(value) then
    local items, fields = {}, {}
    for key, item in pairs(value) do
      if type(key) == "number" and key <= #value then
        items[key] = show(item)
      else
        fields[#fields + 1] = tostring(key) .. " = " .. show(item)
      end
    end
    table.sort(fields)
    for _, field in ipairs(fields) do
      items[#items + 1] = field
    end
    return "{" .. table.concat(items, ", ") .. "}"
  elseif type(value) == "table" and value.GUID then
    return "<" .. (value.prefab or "entity") .. ">"
  elseif value == nil or type(value) == "boolean" then
    return tostring(value)
  end
  return "<" .. type(value) .. ">"
end

local function matches(actual, expected, tolerance)
  if type(actual) == "number" and type(expected) == "number" then
    return math.abs(actual - expected) <= tolerance
  elseif actual == expected or not (is_plain(actual) and is_plain(expected)) then
    return actual == expected
  end
  for key in pairs(actual) do
    if expected[key] == nil then
      return false
    end
  end
  for key, item in pairs(expected) do
    if not matches(actual[key], item, tolerance) then
      return false
    end
  end
  return true
end

-- The engine keeps positions and net variables as 32-bit floats.
local FLOAT_ERROR = 1e-3

---@class Statements
---@field is fun(what: string, actual: any, expected: any, tolerance: number?) Plain tables are compared by content.
---@field within fun(what: string, actual: number?, low: number, high: number)
---@overload fun(what: string, truth: any)

---@param record fun(failure: string?) Called once for each statement, with nil if it is true.
---@return Statements
return function(record)
  local function state(truth, describe)
    record(not truth and describe() or nil)
  end
  return setmetatable({
    is = function(what, actual, expected, tolerance)
      state(matches(actual, expected, tolerance or FLOAT_ERROR), function()
        return ("%s: %s, not %s"):format(what, show(actual), show(expected))
      end)
    end,
    within = function(what, actual, low, high)
      state(type(actual) == "number" and actual >= low and actual <= high, function()
        return ("%s: %s, not from %s to %s"):format(what, show(actual), show(low), show(high))
      end)
    end,
  }, {
    __call = function(_, what, truth)
      state(truth, function() return "not so: " .. what end)
    end,
  })
end
