-- RPCs, chat and commands.
local check = ...
local scene = check.load("scene")
local guesses = check.load("guesses")

local step = check.step
local ARGUMENT_COUNT = 5

local function has_player()
  return scene.player ~= nil and scene.player:IsValid()
end

local function send(namespace, name, description, list, ...)
  check.doing(("a client sends the RPC %s.%s with %s"):format(namespace, name, description))
  check.mark_next("rpc")
  step("sim.rpc(%s, %s, %s" .. (list == "" and "" or ", " .. list) .. ")", scene.player, namespace, name, ...)
end

local messages = {}

---Sends what any client could: nothing, and each kind of value followed by each other.
messages.abuse_rpc = {
  when = has_player,
  run = function(_, namespace, name)
    send(namespace, name, "no arguments", "")
    local kinds = { { "strings", "text" }, { "numbers", 1 }, { "booleans", true }, { "entities", scene.player } }
    for _, first in ipairs(kinds) do
      send(namespace, name, "one argument, of the " .. first[1], "%s", first[2])
      for _, rest in ipairs(kinds) do
        local description = first == rest and first[1] or ("%s after one of the %s"):format(rest[1], first[1])
        local value = rest[2]
        if has_player() then
          send(namespace, name, description, "%s" .. (", %s"):rep(ARGUMENT_COUNT - 1), first[2], value, value, value, value)
        end
      end
    end
  end,
}

---Sends what the handler seems to expect, by the names of its parameters and the strings that it compares with. Where
---it looks a guessed word up in a table, each `key` of that table is worth sending at that `position`.
messages.rpc = {
  when = has_player,
  run = function(_, namespace, name, fn, position, key)
    local list, values = guesses.arguments(fn, 2, true)
    local words = {}
    for index = 1, values.n do
      values[index] = index == position and key or values[index]
      words[#words + 1] = type(values[index]) == "string" and index or nil
    end
    local function send_guess()
      send(namespace, name, "likely arguments", list, unpack(values, 1, values.n))
    end
    if position == nil and #words > 0 then
      position = scene.one_of({ words[1], scene.one_of(words) })
      check.try_keys({ "rpc", namespace, name, fn, position }, values[position], send_guess)
    else
      send_guess()
    end
    scene.wait(0.5)
  end,
}

messages.command = {
  when = has_player,
  run = function(_, name, count, fn)
    local words = { "/" .. name }
    for index = 1, check.random(count + 1) - 1 do
      words[index + 1] = scene.one_of({ "1", scene.player.name or "1", guesses.word(fn) })
    end
    check.doing("typing " .. table.concat(words, " "))
    step("sim.command(%s, %s)", scene.client or scene.player, table.concat(words, " "))
    scene.wait(0.5)
  end,
}

messages.chat = {
  doing = "%s chats", weight = 0.02,
  when = function()
    return sim.library == "game" and has_player()
  end,
  run = function(_, fn)
    for _, text in ipairs(fn and guesses.words(fn, 6) or { "hello" }) do
      if scene.client ~= nil then
        step("%s:run(function() TheNet:Say(%s, false) end)", scene.client, text)
      else
        local player = scene.player
        step("Networking_Say(%s.GUID, %s.userid, %s.name, %s.prefab, %s, { 1, 1, 1, 1 }, false, false, {})",
          player, player, player, player, text)
      end
      scene.settle()
    end
    step('sim.command(%s, "/wave")', scene.client or scene.player)
  end,
}

---An admin calls one of the mod's commands in the console.
messages.console = {
  when = has_player,
  run = function(_, name, fn, on_client)
    if on_client and scene.client == nil then
      return
    end
    check.doing(("an admin calls %s in the console"):format(name))
    local list, values = guesses.arguments(fn, 1, false)
    scene.settle()
    check.mark_next(values.n > 0 and "guessed" or "typed")
    scene.call(name, list, values, on_client)
    scene.wait(0.2)
  end,
}

return messages
