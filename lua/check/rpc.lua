-- Calls a mod's RPC handler on the server with what any client could send.
local check = ...
local scene = check.load("scene")

local rpc = {}

local ARGUMENT_COUNT = 6

---@param namespace string
---@param name string
function rpc.call(namespace, name)
  local player = scene.player()
  local handler = MOD_RPC_HANDLERS[namespace][MOD_RPC[namespace][name].id]
  local sender = (rawget(_G, "USERID_RPCS") or {})[handler] and player.userid or player
  local kinds = { { "strings", "text" }, { "numbers", 1 }, { "booleans", true }, { "entities", player } }
  local function send(description, arguments)
    check.doing(("a client sends the RPC %s.%s with %s"):format(namespace, name, description))
    handler(sender, unpack(arguments, 1, #arguments))
    scene.settle()
  end
  send("no arguments", {})
  -- A handler that checks its first argument may still trust the rest, so each kind is followed by each other.
  for _, first in ipairs(kinds) do
    send("one argument, of the " .. first[1], { first[2] })
    for _, rest in ipairs(kinds) do
      local arguments = { first[2] }
      for index = 2, ARGUMENT_COUNT do
        arguments[index] = rest[2]
      end
      send(first == rest and first[1] or ("%s after one of the %s"):format(rest[1], first[1]), arguments)
    end
  end
end

return rpc
