-- Calls a function of a mod that no play has led to. What only this shows is a warning at most.
local check = ...
local scene = check.load("scene")
local guesses = check.load("guesses")

local function holder_named(who)
  local inst = who == "subject" and scene.subject or who == "player" and scene.player or nil
  if who == "world" or who == "net" then
    return who == "world" and "TheWorld" or "TheWorld.net"
  end
  return inst ~= nil and inst:IsValid() and "%s" or nil, inst
end

local function forced(format, inst, values)
  check.mark_next("forced")
  if inst ~= nil then
    check.step(format, inst, unpack(values, 1, values.n))
  else
    check.step(format, unpack(values, 1, values.n))
  end
end

local function has_player()
  return scene.player ~= nil and scene.player:IsValid()
end

local forcing = {}

---`path` leads from the holder to the function, and has a colon before a method.
forcing.force_call = {
  when = has_player,
  run = function(_, who, path, fn)
    local holder, inst = holder_named(who)
    if holder ~= nil then
      check.doing("calling " .. path:gsub("^[.:]", ""))
      local list, values = guesses.arguments(fn, path:find(":[%w_]+$") and 2 or 1, false, inst)
      forced(holder .. path .. "(" .. list .. ")", inst, values)
      scene.wait(0.3)
    end
  end,
}

---`path` is an expression that gives the function, on the server or the client.
forcing.force_path = {
  when = has_player,
  run = function(_, path, fn, on_client)
    if on_client and scene.client == nil then
      return
    end
    check.doing("calling " .. path)
    local list, values = guesses.arguments(fn, path:find(":[%w_]+$") and 2 or 1, false, scene.player)
    scene.settle()
    check.mark_next("forced")
    scene.call(path, list, values, on_client)
    scene.wait(0.3)
  end,
}

forcing.force_event = {
  when = has_player,
  run = function(_, who, event)
    local holder, inst = holder_named(who)
    if holder ~= nil then
      check.doing("pushing the event " .. event)
      local data, values = guesses.event_data()
      forced(("%s:PushEvent(%q, %s)"):format(holder, event, data), inst, values)
      scene.wait(0.5)
    end
  end,
}

forcing.force_state = {
  when = has_player,
  run = function(_, who, state)
    local _, inst = holder_named(who)
    if inst ~= nil and inst.sg ~= nil and inst.sg:HasState(state) then
      check.doing(("entering the state %s of %s"):format(state, inst.sg.sg.name))
      forced("%s.sg:GoToState(%s)", inst, { state, n = 1 })
      scene.wait(2.5)
    end
  end,
}

---Has the server send one of the mod's RPCs to its clients or shards.
forcing.force_rpc = {
  when = has_player,
  run = function(_, to, namespace, name, fn)
    check.doing(("the server sends the RPC %s.%s"):format(namespace, name))
    local list, values = guesses.arguments(fn, to == "Shard" and 2 or 1, true)
    local call = ("SendModRPCTo%s(Get%sModRPC(%q, %q), nil"):format(to, to, namespace, name)
    forced(call .. (list == "" and "" or ", " .. list) .. ")", nil, values)
    scene.wait(0.3)
  end,
}

return forcing
