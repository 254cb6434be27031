---Named timers that are saved. Each ends with the event `timerdone`.
---@class Timer
local Timer = Class(function(self, inst)
    self.inst, self.timers = inst, {}
end)

local function finish(inst, self, name)
    self:StopTimer(name)
    inst:PushEvent("timerdone", { name = name })
end

local function halt(self, name)
    local timer = self.timers[name]
    if timer.timer then
        timer.timer:Cancel()
        timer.timer = nil
    end
    return timer
end

local function reset(self, name, seconds, paused)
    local timer = halt(self, name)
    timer.timeleft, timer.end_time, timer.paused = seconds, GetTime() + seconds, paused
    timer.timer = not paused and self.inst:DoTaskInTime(seconds, finish, self, name) or nil
end

---@type fun(self: Timer, name: string): boolean
function Timer:TimerExists(name)
    return self.timers[name] ~= nil
end

---@type fun(self: Timer, name: string, seconds: number, paused?: boolean, initial_time?: number)
function Timer:StartTimer(name, seconds, paused, initial_time)
    if self:TimerExists(name) then
        return print("A timer with the name ", name, " already exists on ", self.inst, "!")
    end
    self.timers[name] = { initial_time = initial_time or seconds }
    reset(self, name, seconds, paused == true)
end

---@param name string
function Timer:StopTimer(name)
    if self:TimerExists(name) then
        halt(self, name)
        self.timers[name] = nil
    end
end

---@type fun(self: Timer, name: string): boolean
function Timer:IsPaused(name)
    return self:TimerExists(name) and self.timers[name].paused
end

---@type fun(self: Timer, name: string): number?
function Timer:GetTimeLeft(name)
    local timer = self.timers[name]
    return timer and (timer.paused and timer.timeleft or timer.end_time - GetTime())
end

---@type fun(self: Timer, name: string): number?
function Timer:GetTimeElapsed(name)
    return self.timers[name] and self.timers[name].initial_time - self:GetTimeLeft(name)
end

---@type fun(self: Timer, name: string, seconds: number)
function Timer:SetTimeLeft(name, seconds)
    if self:TimerExists(name) then
        reset(self, name, math.max(0, seconds), self:IsPaused(name))
    end
end

---@param name string
function Timer:PauseTimer(name)
    if self:TimerExists(name) then
        reset(self, name, self:GetTimeLeft(name), true)
    end
end

---@param name string
function Timer:ResumeTimer(name)
    if self:IsPaused(name) then
        reset(self, name, self:GetTimeLeft(name), false)
    end
end

function Timer:LongUpdate(dt)
    for name, timer in pairs(self.timers) do
        if not timer.paused then
            self:SetTimeLeft(name, self:GetTimeLeft(name) - dt)
        end
    end
end

function Timer:OnRemoveFromEntity()
    for name in pairs(self.timers) do
        self:StopTimer(name)
    end
end

function Timer:OnSave()
    local timers = {}
    for name, timer in pairs(self.timers) do
        timers[name] = { timeleft = self:GetTimeLeft(name), paused = timer.paused, initial_time = timer.initial_time }
    end
    return next(timers) and { timers = timers }
end

function Timer:OnLoad(data)
    for name, timer in pairs(data.timers or {}) do
        self:StopTimer(name)
        self:StartTimer(name, timer.timeleft, timer.paused, timer.initial_time)
    end
end

return Timer
