-- Mods' remote calls: from a client to the server, from the server to clients, and between shards.

---Defines one direction's globals, such as MOD_RPC, AddModRPCHandler and GetModRPC.
local function define_channel(prefix, infix)
    local ids, handlers = {}, {}
    local function find(namespace, name)
        return ids[namespace][name]
    end
    rawset(_G, prefix .. "MOD_RPC", ids)
    rawset(_G, prefix .. "MOD_RPC_HANDLERS", handlers)
    rawset(_G, "Get" .. infix .. "ModRPC", find)
    rawset(_G, "Get" .. infix .. "ModRPCHandler", function(namespace, name)
        return handlers[namespace][find(namespace, name).id]
    end)
    rawset(_G, "Add" .. infix .. "ModRPCHandler", function(namespace, name, handler)
        ids[namespace], handlers[namespace] = ids[namespace] or {}, handlers[namespace] or {}
        table.insert(handlers[namespace], handler)
        ids[namespace][name] = { namespace = namespace, id = #handlers[namespace] }
    end)
    return function(namespace, id)
        return (handlers[namespace] or {})[id] or print("Invalid RPC:", namespace, id)
    end
end

local function sender_through(native)
    return function(rpc, ...)
        assert(rpc and rpc.namespace and rpc.id, "Sending an RPC that has no handler")
        TheNet[native](TheNet, rpc.namespace, rpc.id, ...)
    end
end

local server_handler = define_channel("", "")
local client_handler = define_channel("CLIENT_", "Client")
local shard_handler = define_channel("SHARD_", "Shard")

SendModRPCToServer = sender_through("SendModRPCToServer")
SendModRPCToClient = sender_through("SendModRPCToClient")
SendModRPCToShard = sender_through("SendModRPCToShard")

function HandleModRPC(sender, _, namespace, id, data)
    local handler = server_handler(namespace, id)
    return handler and TheNet:CallRPC(handler, sender, data)
end

function HandleClientModRPC(_, namespace, id, data)
    local handler = client_handler(namespace, id)
    return handler and TheNet:CallClientRPC(handler, data)
end

function HandleShardModRPC(sender, _, namespace, id, data)
    local handler = shard_handler(namespace, id)
    return handler and TheNet:CallShardRPC(handler, sender, data)
end

-- Tests for a handler's arguments, which any client can forge: checknumber, optnumber and so on.
for name, accepts in pairs({
    bool = function(value) return value == nil or type(value) == "boolean" end,
    number = function(value) return type(value) == "number" end,
    uint = function(value) return type(value) == "number" and not tostring(value):find("%D") end,
    string = function(value) return type(value) == "string" end,
    entity = function(value) return type(value) == "table" end,
}) do
    _G["check" .. name] = accepts
    _G["opt" .. name] = function(value)
        return value == nil or accepts(value)
    end
end

---A network variable that carries no value, only its event.
net_event = Class(function(self, guid, event)
    self._bool = net_bool(guid, event, event)
end)

function net_event:push()
    self._bool:set_local(true)
    self._bool:set(true)
end
