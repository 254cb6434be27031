local THINK_PERIOD = 0.25
local LOOK_AHEAD = 6
local DIRECTIONS_TRIED = 8

---Flees from a hunter seen within `see_dist` until it is `safe_dist` away. The hunter is given by a tag,
---a test `fn(candidate, inst)`, or a table of `fn`, `tags`, `notags`, `oneoftags` or `getfn`.
---`should_run(hunter, inst)` can veto it, and with `runhome` a creature that has a home goes there.
---@class RunAway: BehaviourNode
RunAway = Class(BehaviourNode, function(self, inst, hunter, see_dist, safe_dist, should_run, runhome, _, walk)
    BehaviourNode._ctor(self, "RunAway")
    self.inst, self.see_dist, self.safe_dist = inst, see_dist, safe_dist
    self.shouldrunfn, self.runshomewhenchased, self.walk_instead = should_run, runhome, walk
    local search = type(hunter) == "table" and hunter
        or type(hunter) == "string" and { tags = { hunter }, notags = { "NOCLICK" } }
        or { fn = hunter }
    self.hunterfn, self.gethunterfn = search.fn, search.getfn
    self.huntertags, self.hunternotags, self.hunteroneoftags = search.tags, search.notags, search.oneoftags
end)

function RunAway:DBString()
    return "from " .. tostring(self.hunter)
end

function RunAway:FindHunter()
    local inst = self.inst
    local hunter
    if self.gethunterfn == nil then
        hunter = FindEntity(inst, self.see_dist, self.hunterfn, self.huntertags, self.hunternotags, self.hunteroneoftags)
    else
        hunter = self.gethunterfn(inst)
        hunter = hunter and hunter:IsValid() and inst:IsNear(hunter, self.see_dist) and hunter
    end
    return hunter and (self.shouldrunfn == nil or self.shouldrunfn(hunter, inst)) and hunter or nil
end

---@return number degrees away from the hunter, bent round whatever is in the way
function RunAway:EscapeHeading()
    local away = self.inst:GetAngleToPoint(self.hunter:GetPosition()) + 180
    local offset, angle = FindWalkableOffset(self.inst:GetPosition(), away * DEGREES, LOOK_AHEAD, DIRECTIONS_TRIED, true)
    return offset ~= nil and angle / DEGREES or away
end

function RunAway:Flee()
    local inst = self.inst
    local locomotor, homeseeker = inst.components.locomotor, inst.components.homeseeker
    if not self.hunter:IsValid() then
        locomotor:Stop()
        return FAILED
    elseif not inst:IsNear(self.hunter, self.safe_dist) then
        locomotor:Stop()
        return SUCCESS
    elseif self.runshomewhenchased and homeseeker ~= nil then
        homeseeker:GoHome(true)
    elseif self.walk_instead then
        locomotor:WalkInDirection(self:EscapeHeading())
    else
        locomotor:RunInDirection(self:EscapeHeading())
    end
    self:Sleep(THINK_PERIOD)
    return RUNNING
end

function RunAway:Visit()
    if self.status == READY then
        self.hunter = self:FindHunter()
        self.status = self.hunter and RUNNING or FAILED
    end
    if self.status == RUNNING then
        self.status = self:Flee()
    end
end
