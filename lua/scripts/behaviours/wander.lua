local DEFAULT_TIMES = { minwalktime = 2, randwalktime = 3, minwaittime = 1, randwaittime = 3 }
local DEFAULT_STRIDE = 12
local DIRECTIONS_TRIED = 8

---Alternates pauses with walks, and heads back once farther than `max_dist` from home. It never ends by itself.
---`getdirectionFn(inst)` gives a heading in radians, `setdirectionFn(inst, heading)` learns the one taken,
---and `checkpointFn(point)` can veto a destination. `data` may hold `wander_dist` and `should_run`.
---@class Wander: BehaviourNode
Wander = Class(BehaviourNode, function(self, inst, home, max_dist, times, get_heading, set_heading, accepts, data)
    BehaviourNode._ctor(self, "Wander")
    self.inst, self.homepos, self.maxdist = inst, home, max_dist
    self.getdirectionFn, self.setdirectionFn, self.checkpointFn = get_heading, set_heading, accepts
    self.wander_dist = data and data.wander_dist or DEFAULT_STRIDE
    self.should_run = data and data.should_run
    self.times = {}
    for key, default in pairs(DEFAULT_TIMES) do
        self.times[key] = times and times[key] or default
    end
end)

function Wander:DBString()
    return ("%s for %.2f"):format(self.walking and "walk" or "wait", self.waittime - GetTime())
end

---@return Vector3?
function Wander:GetHomePos()
    return FunctionOrValue(self.homepos, self.inst)
end

---@return boolean
function Wander:IsFarFromHome()
    local home, limit = self:GetHomePos(), FunctionOrValue(self.maxdist, self.inst)
    return home and limit and self.inst:GetDistanceSqToPoint(home) > limit * limit or false
end

---@param seconds number until the next change between pausing and walking
function Wander:Wait(seconds)
    self.waittime = GetTime() + seconds
end

function Wander:HoldPosition()
    self.walking = false
    self.inst.components.locomotor:Stop()
    self:Wait(self.times.minwaittime + self.times.randwaittime * math.random())
end

function Wander:Stroll(run)
    local inst = self.inst
    local from, stride = inst:GetPosition(), FunctionOrValue(self.wander_dist, inst)
    local heading = self.getdirectionFn and self.getdirectionFn(inst) or 2 * math.pi * math.random()
    local offset, clear_heading = FindWalkableOffset(from, heading, stride, DIRECTIONS_TRIED, true, false, self.checkpointFn)
    if self.setdirectionFn ~= nil then
        self.setdirectionFn(inst, offset and clear_heading or heading)
    end
    if offset ~= nil then
        inst.components.locomotor:GoToPoint(from + offset, nil, run)
    else
        inst.components.locomotor:WalkInDirection(heading / DEGREES)
    end
end

function Wander:PickNewDirection()
    local run = FunctionOrValue(self.should_run, self.inst)
    self.walking, self.far_from_home = true, self:IsFarFromHome()
    if self.far_from_home then
        self.inst.components.locomotor:GoToPoint(self:GetHomePos(), nil, run)
    else
        self:Stroll(run)
    end
    self:Wait(self.times.minwalktime + self.times.randwalktime * math.random())
end

function Wander:Visit()
    if self.status == READY then
        self.status = RUNNING
        self:HoldPosition()
    elseif not self.walking and self:IsFarFromHome() then
        self:PickNewDirection()
    elseif GetTime() > self.waittime or (self.walking and not self.inst.components.locomotor:WantsToMoveForward()) then
        local change = self.walking and self.HoldPosition or self.PickNewDirection
        change(self)
    end
    self:Sleep(self.waittime - GetTime())
end
