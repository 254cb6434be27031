-- One entity's walk through a stategraph (`inst.sg`), and the manager that moves them all on.

local host = require("dstsim/host")

---The state tags that clients see, as tags of the entity.
local NETWORKED_TAGS = table.invert(([[attack autopredict busy dirt doing fishing flight giving hiding idle invisible
    lure moving nibble noattack nopredict pausepredict sleeping working boathopping]]):split("%s"))

---An entity's events wait for the manager's turn; `timed` holds those whose state has something still to come.
SGManager = { instances = {}, timed = {}, haveEvents = {} }

local function each_of(graphs, method)
    for _, graph in ipairs(table.getkeys(graphs)) do
        if SGManager.instances[graph] and not host.isolate(graph[method], graph) then
            SGManager.timed[graph] = nil
        end
    end
end

function SGManager:Update()
    each_of(self.timed, "Update")
    self:UpdateEvents()
end

function SGManager:UpdateEvents()
    local waiting = self.haveEvents
    if next(waiting) then
        self.haveEvents = {}
        each_of(waiting, "HandleEvents")
    end
end

---@class StateGraphInstance
---@field sg StateGraph
---@field currentstate State
---@field mem table kept for the entity's life
---@field statemem table emptied at each change of state
StateGraphInstance = Class(function(self, graph, inst)
    self.sg, self.inst = graph, inst
    self.mem, self.statemem, self.tags, self.bufferedevents = {}, {}, {}, {}
    self.timeinstate, self.statestarttime, self.lastupdatetime = 0, 0, 0
end)

function StateGraphInstance:__tostring()
    local tags = table.concat(table.getkeys(self.tags), ",")
    local state = self.currentstate and self.currentstate.name or ""
    return ('sg="%s", state="%s", time=%2.2f, tags = "%s"'):format(self.sg.name, state, self:GetTimeInState(), tags)
end

function StateGraphInstance:Start()
    self.stopped, SGManager.instances[self] = false, true
    self:Wake()
end

function StateGraphInstance:Stop()
    self.stopped, SGManager.instances[self] = true, nil
    self.bufferedevents = {}
    self:Hibernate()
end

function StateGraphInstance:Wake()
    SGManager.timed[self] = SGManager.instances[self]
end

---Stops the clock of the present state, until the entity wakes or enters another.
function StateGraphInstance:Hibernate()
    SGManager.timed[self] = nil
end

---@return number
function StateGraphInstance:GetTimeInState()
    return GetTime() - self.statestarttime
end

---@type fun(self: StateGraphInstance, name: string): boolean
function StateGraphInstance:HasState(name)
    return rawget(self.sg.states, name) ~= nil
end

---@type fun(self: StateGraphInstance, tag: string): boolean
function StateGraphInstance:HasStateTag(tag)
    return self.tags[tag] == true
end

---@type fun(self: StateGraphInstance, ...: string|string[]): boolean
function StateGraphInstance:HasAnyStateTag(...)
    for _, tag in ipairs(type(...) == "table" and ... or { ... }) do
        if self.tags[tag] then
            return true
        end
    end
    return false
end

local function set_tag(self, tag, held)
    self.tags[tag] = held
    if NETWORKED_TAGS[tag] and (TheWorld.ismastersim or not self.inst.Network) then
        self.inst:AddOrRemoveTag(tag, held)
    end
end

---@type fun(self: StateGraphInstance, tag: string)
function StateGraphInstance:AddStateTag(tag)
    set_tag(self, tag, true)
end

---@type fun(self: StateGraphInstance, tag: string)
function StateGraphInstance:RemoveStateTag(tag)
    set_tag(self, tag, nil)
end

---@type fun(self: StateGraphInstance, seconds?: number)
function StateGraphInstance:SetTimeout(seconds)
    self.timeout = seconds
    self:Wake()
end

---@param name string
---@param params? any passed to the state's `onenter`
function StateGraphInstance:GoToState(name, params)
    local state, previous = self.sg.states[name], self.currentstate
    if not state then
        local scope = "stategraph:" .. self.sg.name .. ".states"
        if host.game_has(scope, name) then
            host.stop_at_gap(self.sg.name .. ".states." .. name)
        end
        return print(self.inst, "TRIED TO GO TO INVALID STATE", name)
    end
    if previous and previous.onexit then
        previous.onexit(self.inst, name)
    end
    for _, tag in ipairs(table.getkeys(self.tags)) do
        set_tag(self, tag, nil)
    end
    for tag in pairs(state.tags) do
        set_tag(self, tag, true)
    end
    self.laststate, self.currentstate, self.statemem = previous, state, {}
    self.timeout, self.timelineindex, self.timeinstate = nil, 1, 0
    self.statestarttime, self.lastupdatetime = GetTime(), GetTime()
    self:Wake()
    if state.onenter then
        state.onenter(self.inst, params)
    end
    self.inst:PushEvent("newstate", { statename = name })
end

---Runs the time-out, the timeline and `onupdate`, in that order, for as long as the state lasts.
---@param dt number
function StateGraphInstance:UpdateState(dt)
    local state, visit = self.currentstate, self.statemem
    self.timeinstate = self.timeinstate + dt
    if self.timeout then
        self.timeout = self.timeout - dt
        if self.timeout <= 0 then
            self.timeout = nil
            if state.ontimeout then
                state.ontimeout(self.inst)
            end
        end
    end
    while self.statemem == visit and self.inst:IsValid() do
        local event = state.timeline[self.timelineindex]
        if not event or event.time > self.timeinstate then
            return state.onupdate and state.onupdate(self.inst, dt)
        end
        self.timelineindex = self.timelineindex + 1
        local overshoot = self.timeinstate - event.time
        event.fn(self.inst)
        -- A state that the timeline leads to begins within the same update.
        if self.statemem ~= visit and overshoot > 0 then
            return self:UpdateState(overshoot)
        end
    end
end

function StateGraphInstance:Update()
    local dt = GetTime() - self.lastupdatetime
    self.lastupdatetime = GetTime()
    if self.currentstate then
        self:UpdateState(dt)
    end
    local state = self.currentstate
    if not (state and (self.timeout or state.onupdate or state.timeline[self.timelineindex])) then
        self:Hibernate()
    end
end

---@type fun(self: StateGraphInstance, event: string): boolean
function StateGraphInstance:IsListeningForEvent(event)
    local state = self.currentstate
    return state ~= nil and state.events[event] ~= nil or rawget(self.sg.events, event) ~= nil
end

---Keeps the event for the manager's next turn.
---@type fun(self: StateGraphInstance, event: string, data?: any)
function StateGraphInstance:PushEvent(event, data)
    if not self.stopped and self:IsListeningForEvent(event) then
        table.insert(self.bufferedevents, { name = event, data = data, state = self.currentstate })
        SGManager.haveEvents[self] = true
    end
end

---A state's handler hears only events pushed in that state, and returns true to keep one from the graph's handler.
local function dispatch(self, event, data, pushed_in)
    local handler = pushed_in and pushed_in == self.currentstate and pushed_in.events[event]
    data = data or {}
    if not (handler and handler.fn(self.inst, data)) then
        handler = rawget(self.sg.events, event)
        return handler and handler.fn(self.inst, data)
    end
end

---@type fun(self: StateGraphInstance, event: string, data?: any)
function StateGraphInstance:HandleEvent(event, data)
    if not self.stopped then
        dispatch(self, event, data, self.currentstate)
    end
end

function StateGraphInstance:HandleEvents()
    local events = self.bufferedevents
    self.bufferedevents = {}
    for _, event in ipairs(events) do
        if not self.stopped then
            dispatch(self, event.name, event.data, event.state)
        end
    end
end

---Enters the state that carries out an action, or performs the action at once if its handler names none.
---@param buffered BufferedAction
---@return true? started
function StateGraphInstance:StartAction(buffered)
    local handler = self.sg.actionhandlers[buffered.action]
    if not handler or handler.condition and not handler.condition(self.inst) then
        return nil
    elseif not handler.deststate then
        self.inst:PerformBufferedAction()
        return true
    end
    local state = handler.deststate(self.inst, buffered)
    if state then
        self:GoToState(state)
        return true
    end
end
