-- What happened lately, for assertions.
local sim, host = ...

---@class sim.Record
---@field name string
---@field time number seconds of game time
---@field inst? table the entity
---@field args any[] the arguments of a call; for a sound, its name and volume
---@field data? any the data of an event

local push_event = EntityScript.PushEvent
function EntityScript.PushEvent(inst, event, ...)
    host.record_event(inst, event, ...)
    return push_event(inst, event, ...)
end

local function records(kind, inst, name)
    if type(inst) == "string" then
        inst, name = nil, inst
    end
    return host.records(kind, inst and inst.entity, name)
end

--- The events pushed so far, oldest first. Give an entity, a name or both to narrow the list.
---@param inst? table|string
---@param name? string
---@return sim.Record[]
function sim.events(inst, name)
    local events = records("event", inst, name)
    for _, event in ipairs(events) do
        event.data = event.args[1]
    end
    return events
end

--- The sounds played so far.
---@param inst? table|string
---@param name? string
---@return sim.Record[]
function sim.sounds(inst, name)
    return records("sound", inst, name)
end

--- The animations played or queued so far.
---@param inst? table|string
---@param name? string
---@return sim.Record[]
function sim.animations(inst, name)
    return records("animation", inst, name)
end

--- The calls so far to natives that are not simulated, with names such as "MiniMapEntity:SetIcon".
---@param inst? table|string
---@param name? string
---@return sim.Record[]
function sim.calls(inst, name)
    return records("call", inst, name)
end

--- Forgets the events, sounds, animations and calls so far.
function sim.clear_records()
    host.clear_records()
end
