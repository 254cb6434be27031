-- Brains, and the manager that updates each one only when its tree asks for it.

local NEVER = math.huge

---@class BrainManager
---@field instances table<Brain, number> the tick at which each started brain is next due
BrainManager = { instances = {}, order = {} }

---@param brain Brain
function BrainManager:AddInstance(brain)
    if self.instances[brain] == nil then
        self.order[#self.order + 1] = brain
    end
    self.instances[brain] = 0
end

---@param brain Brain
function BrainManager:RemoveInstance(brain)
    if self.instances[brain] ~= nil then
        self.instances[brain] = nil
        table.removearrayvalue(self.order, brain)
    end
end

---@param inst table an entity that is going away
function BrainManager:OnRemoveEntity(inst)
    if inst.brain ~= nil then
        self:RemoveInstance(inst.brain)
    end
end

function BrainManager:SetDue(brain, tick)
    if self.instances[brain] ~= nil then
        self.instances[brain] = tick
    end
end

---@param brain Brain
function BrainManager:Wake(brain)
    self:SetDue(brain, 0)
end

---@param brain Brain
function BrainManager:Hibernate(brain)
    self:SetDue(brain, NEVER)
end

---@param brain Brain
---@param seconds number
function BrainManager:Sleep(brain, seconds)
    self:SetDue(brain, GetTick() + math.max(1, math.floor(seconds / GetTickTime())))
end

---@param tick integer
function BrainManager:Update(tick)
    -- A brain's update can start and stop other brains, so those due are listed first.
    local due = {}
    for _, brain in ipairs(self.order) do
        if self.instances[brain] <= tick then
            due[#due + 1] = brain
        end
    end
    for _, brain in ipairs(due) do
        if self.instances[brain] ~= nil and brain.inst:IsValid() and not brain.inst:IsAsleep() then
            brain:OnUpdate()
            self:Sleep(brain, brain:GetSleepTime() or NEVER)
        end
    end
end

---The base of every brain. A subclass builds its tree in `OnStart` and stores it in `bt`.
---@class Brain
---@field inst table set by the entity before the brain starts
---@field bt BT?
Brain = Class(function(self)
    self.handlers = {}
    self.paused, self.stopped = false, true
end)

local function CallIfDefined(brain, method)
    if brain[method] ~= nil then
        brain[method](brain)
    end
end

function Brain:Start()
    if self.stopped == false then
        return
    end
    CallIfDefined(self, "OnStart")
    self.stopped = false
    if not self.paused then
        BrainManager:AddInstance(self)
    end
    CallIfDefined(self, "OnInitializationComplete")
    for _, hook in ipairs(self.modpostinitfns or {}) do
        hook(self)
    end
end

function Brain:Stop()
    if self.stopped then
        return
    end
    self.stopped = true
    BrainManager:RemoveInstance(self)
    CallIfDefined(self, "OnStop")
    if self.bt ~= nil then
        self.bt:Stop()
    end
end

function Brain:Pause()
    self.paused = true
    BrainManager:RemoveInstance(self)
end

function Brain:Resume()
    self.paused = false
    if not self.stopped then
        BrainManager:AddInstance(self)
    end
end

function Brain:OnUpdate()
    CallIfDefined(self, "DoUpdate")
    if self.bt ~= nil then
        self.bt:Update()
    end
end

function Brain:ForceUpdate()
    BrainManager:Wake(self)
    if self.bt ~= nil then
        self.bt:ForceUpdate()
    end
end

---@return number? seconds until the next update; nil to wait for `ForceUpdate`
function Brain:GetSleepTime()
    if self.bt == nil then
        return 0
    end
    return self.bt:GetSleepTime()
end

---@param event string
---@param handler fun(data: any)
function Brain:AddEventHandler(event, handler)
    self.handlers[event] = self.handlers[event] or {}
    table.insert(self.handlers[event], handler)
end

---@param event string
---@param data any
function Brain:PushEvent(event, data)
    for _, handler in ipairs(self.handlers and self.handlers[event] or {}) do
        handler(data)
    end
end

function Brain:__tostring()
    return ("--brain--\nsleep time: %.2f\n%s"):format(self:GetSleepTime() or 0, tostring(self.bt or ""))
end
