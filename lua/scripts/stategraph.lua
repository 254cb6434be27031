-- The definitions that a stategraph file is made of. Running one is in dstsim/stategraph_instance.lua.

local host = require("dstsim/host")

require("dstsim/stategraph_instance")

---@class EventHandler
EventHandler = Class(function(self, name, fn)
    assert(type(name) == "string" and type(fn) == "function", "EventHandler needs an event's name and a function")
    self.name, self.fn = name:lower(), fn
end)

---@class TimeEvent
TimeEvent = Class(function(self, time, fn)
    assert(type(time) == "number" and type(fn) == "function", "TimeEvent needs a time and a function")
    self.time, self.fn = time, fn
end)

---@type fun(frame: number, fn: function): TimeEvent
function FrameEvent(frame, fn)
    return TimeEvent(frame * FRAMES, fn)
end

---@type fun(time: number, sound: string): TimeEvent
function SoundTimeEvent(time, sound)
    return TimeEvent(time, function(inst)
        inst.SoundEmitter:PlaySound(sound)
    end)
end

---@type fun(frame: number, sound: string): TimeEvent
function SoundFrameEvent(frame, sound)
    return SoundTimeEvent(frame * FRAMES, sound)
end

---Names the state that carries out an action; `state` may be a function that picks one.
---@class ActionHandler
ActionHandler = Class(function(self, action, state, condition)
    self.action, self.condition, self.deststate = action, condition, state
    if type(state) == "string" then
        self.deststate = function()
            return state
        end
    end
end)

local function file_by(field, class, entries, filed)
    for _, entry in pairs(entries or {}) do
        assert(class.is_instance(entry), "a stategraph's list holds something of the wrong kind")
        filed[entry[field]] = entry
    end
    return filed
end

---@class State
State = Class(function(self, definition)
    assert(type(definition.name) == "string", "State needs name")
    for _, field in ipairs({ "name", "onenter", "onexit", "onupdate", "ontimeout", "server_states" }) do
        self[field] = definition[field]
    end
    self.tags, self.timeline = {}, {}
    for _, tag in ipairs(definition.tags or {}) do
        self.tags[tag] = true
    end
    self.events = file_by("name", EventHandler, definition.events, {})
    for _, event in ipairs(definition.timeline or {}) do
        assert(TimeEvent.is_instance(event), "Non-TimeEvent in timeline")
        local position = #self.timeline + 1
        while position > 1 and self.timeline[position - 1].time > event.time do
            position = position - 1
        end
        table.insert(self.timeline, position, event)
    end
end)

---Makes it a gap to reach for a part that the game's graph of this name has and the library's lacks.
local function guard(graph)
    local scope = "stategraph:" .. graph.name .. "."
    for _, part in ipairs({ "states", "events", "actionhandlers" }) do
        host.guard(graph[part], scope .. part)
    end
    for name, state in pairs(graph.states) do
        host.guard(state.events, scope .. "states." .. name .. ".events")
        host.guard(state.timeline, scope .. "states." .. name .. ".timeline")
        host.guard_instance(state, scope .. "states." .. name)
    end
end

---@class StateGraph
StateGraph = Class(function(self, name, states, events, default_state, action_handlers)
    assert(type(name) == "string", "You must specify a name for this stategraph")
    local function with_mods(field, class, own, kind)
        local filed = file_by(field, class, own, {})
        for _, added in ipairs(ModManager:GetPostInitData(kind, name)) do
            file_by(field, class, added, filed)
        end
        return filed
    end
    self.name, self.defaultstate = name, default_state
    self.states = with_mods("name", State, states, "StategraphState")
    self.events = with_mods("name", EventHandler, events, "StategraphEvent")
    self.actionhandlers = with_mods("action", ActionHandler, action_handlers, "StategraphActionHandler")
    guard(self)
    for _, hook in ipairs(ModManager:GetPostInitFns("StategraphPostInit", name)) do
        hook(self)
    end
end)

function StateGraph:__tostring()
    return "Stategraph : " .. self.name
end
