-- Likely arguments for a function of a mod, from the names of its parameters and the strings in it.
local check = ...
local scene = check.load("scene")

local NUMBERS = "^[xyz]$ ^p[xyz]$ ^dt$ amount num count delta level index slot time percent damage ^val size radius range ^[ni]$ mult rate"

local guesses = {}

local function any_of(name, patterns)
  for pattern in patterns:gmatch("%S+") do
    if name:find(pattern) then
      return true
    end
  end
  return false
end

---Up to `count` of the strings in a function, at random; at least one.
---@param fn string the function's id
---@return string[]
function guesses.words(fn, count)
  local strings, words = check.strings_of(fn), {}
  while #words < count and #strings > 0 do
    words[#words + 1] = table.remove(strings, check.random(#strings))
  end
  return #words > 0 and words or { "text" }
end

function guesses.word(fn)
  return guesses.words(fn, 1)[1]
end

local function thing(prefab)
  local subject = scene.subject
  return subject ~= nil and subject:IsValid() and check.random(2) == 1 and subject or scene.spawn(prefab) or scene.player
end

---The code of an event's data, and the values in it.
function guesses.event_data()
  local other, player = scene.spawn("pigman") or scene.player, scene.player
  local code = "{ inst = %s, target = %s, victim = %s, attacker = %s, doer = %s, item = %s, "
    .. "damage = 1, amount = 1, oldpercent = 1, newpercent = 0.5 }"
  return code, { other, other, other, other, player, scene.spawn("spear") or other, n = 6 }
end

local CONSTANTS = { button = "^MOUSEBUTTON_", control = "^CONTROL_", key = "^KEY_", keycode = "^KEY_" }
local MOST_FIELDS = 8

---One of the game's constants that the function names, for a parameter that takes such.
local function constant_for(name, fn)
  local named = {}
  for _, word in ipairs(CONSTANTS[name] and check.names_of(fn) or {}) do
    named[#named + 1] = word:find(CONSTANTS[name]) and rawget(_G, word) and word or nil
  end
  return named[1] and scene.one_of(named)
end

---A value that goes by its name alone, as code with a %s for it. Nothing if the name says nothing.
local function by_name(name, fn, own)
  if any_of(name, "^_?inst$ ^self$ ^src$ ^source$") then
    return "%s", own or thing("pigman")
  elseif any_of(name, NUMBERS) then
    return "%s", scene.one_of({ 1, 1, 2, 0.5, 0 })
  elseif any_of(name, "userid user_id") then
    return "%s.userid", scene.player
  elseif any_of(name, "prefab") then
    return "%s", "log"
  elseif any_of(name, "mode state status") then
    return "%s", scene.one_of({ guesses.word(fn), true, false, 1 })
  elseif any_of(name, "name key type str text msg message cmd id$ tag url json") then
    return "%s", guesses.word(fn)
  elseif any_of(name, "player doer owner giver worker eater caster picker user opener deployer reader viewer leader builder sender") then
    return "%s", scene.player
  elseif any_of(name, "item weapon food tool equip staff") then
    return "%s", thing("spear")
  elseif any_of(name, "target victim attacker other enemy ^ent guy obj") then
    return "%s", thing("pigman")
  elseif any_of(name, "^is ^has enable force show ^on$ right down flag bool") then
    return "%s", check.random(2) == 1
  end
end

---A table with those of the function's names whose values can be guessed.
local function record(fn, add)
  local fields = {}
  for _, name in ipairs(check.fields_of(fn)) do
    local code, value
    if #fields < MOST_FIELDS then
      code, value = by_name(name:lower(), fn)
    end
    fields[#fields + 1] = code and name .. " = " .. add(code, value) or nil
  end
  return #fields > 0 and "{ " .. table.concat(fields, ", ") .. " }" or "{}"
end

---The code of one argument. `add` takes code with a %s and the value for it, and gives the code back.
local function guess(name, fn, is_plain, own, add)
  name = name:lower()
  local constant = constant_for(name, fn)
  if constant then
    return constant
  end
  local code, value = by_name(name, fn, own)
  if code then
    return add(code, value)
  elseif is_plain then
    return add("%s", scene.one_of({ 1, guesses.word(fn), true }))
  elseif any_of(name, "^pos ^pt point") then
    return "Vector3(2, 0, 2)"
  elseif any_of(name, "^act$ ^action$ ^buff.*act") then
    local parts = { add("%s", scene.player), add("%s", thing("pigman")), "ACTIONS.LOOKAT", add("%s", thing("spear")) }
    return "BufferedAction(" .. table.concat(parts, ", ") .. ")"
  elseif any_of(name, "fn$ func ^cb$ callback") then
    return "function() end"
  elseif any_of(name, "data params args info opt config") or check.random(4) == 1 then
    return record(fn, add)
  elseif any_of(name, "list actions array ^t$ ^tb tbl table [^s]s$") then
    return check.random(2) == 1 and "{}" or "{ " .. add("%s", scene.one_of({ thing("pigman"), guesses.word(fn) })) .. " }"
  end
  return add("%s", scene.one_of({ 1, guesses.word(fn), true }))
end

---The argument that the log of a crash has for a parameter. A nil or a number there may have been set later, so now and
---then another is tried.
local function as_logged(name, own)
  local value = check.logged_value(name)
  if value == nil or value.prefab == nil and type(value.plain) ~= "string" and check.random(4) == 1 then
    return nil
  elseif value.prefab == nil then
    return "%s", value.plain
  end
  for _, inst in ipairs({ scene.player, own or false, scene.subject }) do
    if inst and inst:IsValid() and inst.prefab == value.prefab then
      return "%s", inst
    end
  end
  local inst = not table.contains(DST_CHARACTERLIST, value.prefab) and scene.spawn(value.prefab)
  return inst and "%s", inst
end

---@param fn string the function's id
---@param first integer the first parameter to fill
---@param is_plain boolean? keeps to what an RPC can carry
---@param own table? the entity that the function belongs to
---@return string list code with a %s for each value
---@return table values with their count in `n`
function guesses.arguments(fn, first, is_plain, own)
  local codes, values = {}, { n = 0 }
  local function add(code, value)
    values.n = values.n + 1
    values[values.n] = value
    return code
  end
  for index, name in ipairs(check.parameters_of(fn)) do
    if index >= first then
      local code, value = as_logged(name, own)
      codes[#codes + 1] = code and add(code, value) or guess(name, fn, is_plain, own, add)
    end
  end
  return table.concat(codes, ", "), values
end

return guesses
