local component = require("dstsim/component")

local ARRIVE_STEP, WAYPOINT_REACH = 0.15, 0.4
---How far a goal may move before the path to it is sought again.
local GOAL_DRIFT = 2

---Where a locomotor is going: an entity, or a point.
Dest = Class(function(self, inst, point)
    self.inst, self.pt = inst, point
end)

---@return boolean
function Dest:IsValid()
    return not self.inst or self.inst:IsValid()
end

---@return number x, number y, number z
function Dest:GetPoint()
    return (self.inst and self.inst:GetPosition() or self.pt):Get()
end

---Turns a wish to move into the event `locomote`; the stategraph answers by calling `WalkForward` or `RunForward`.
---@class LocoMotor
local LocoMotor = component.tagging("locomotor", function(self)
    self.walkspeed, self.runspeed = TUNING.WILSON_WALK_SPEED, TUNING.WILSON_RUN_SPEED
    self.throttle, self.externalspeedmultiplier, self.arrive_dist = 1, 1, ARRIVE_STEP
    self.triggerscreep, self.enablegroundspeedmultiplier, self.isrunning = true, true, false
    self._externalspeedmultipliers = {}
end)

component.setters(LocoMotor, {
    SetTriggersCreep = "triggerscreep",
    SetSlowMultiplier = "slowmultiplier",
    SetShouldRun = "wantstorun",
    SetAllowPlatformHopping = "allow_platform_hopping",
    EnableGroundSpeedMultiplier = "enablegroundspeedmultiplier",
})

local function recalculate(self)
    local product = 1
    for _, source in pairs(self._externalspeedmultipliers) do
        for _, multiplier in pairs(source.multipliers) do
            product = product * multiplier
        end
    end
    self.externalspeedmultiplier = product
end

---The multiplier lasts until it is removed, or its source is.
---@param source table
---@param key string
---@param multiplier number?
function LocoMotor:SetExternalSpeedMultiplier(source, key, multiplier)
    local sources = self._externalspeedmultipliers
    if not sources[source] then
        sources[source] = { multipliers = {} }
        self.inst:ListenForEvent("onremove", function()
            sources[source] = nil
            recalculate(self)
        end, source)
    end
    sources[source].multipliers[key] = multiplier
    recalculate(self)
end

---@param source table
---@param key? string without one, all of the source's multipliers go
function LocoMotor:RemoveExternalSpeedMultiplier(source, key)
    local entry = self._externalspeedmultipliers[source]
    if entry and key then
        entry.multipliers[key] = nil
    elseif entry then
        entry.multipliers = {}
    end
    recalculate(self)
end

---@type fun(self: LocoMotor, source: table, key: string): number
function LocoMotor:GetExternalSpeedMultiplier(source, key)
    local entry = self._externalspeedmultipliers[source]
    return entry and entry.multipliers[key] or 1
end

---@return number
function LocoMotor:GetSpeedMultiplier()
    local multiplier, inventory = self.externalspeedmultiplier * self.throttle, self.inst.components.inventory
    for _, item in pairs(inventory and inventory.equipslots or {}) do
        multiplier = multiplier * item.components.equippable:GetWalkSpeedMult()
    end
    return multiplier
end

---@return number
function LocoMotor:GetWalkSpeed()
    return self.walkspeed * self:GetSpeedMultiplier()
end

---@return number
function LocoMotor:GetRunSpeed()
    return self.runspeed * self:GetSpeedMultiplier()
end

---@return boolean
function LocoMotor:WantsToMoveForward()
    return self.wantstomoveforward == true
end

---@return boolean
function LocoMotor:WantsToRun()
    return self.wantstorun == true
end

---@return boolean
function LocoMotor:HasDestination()
    return self.dest ~= nil
end

local function drive(self, running)
    self.isrunning = running
    self.inst.Physics:SetMotorVel(running and self:GetRunSpeed() or self:GetWalkSpeed(), 0, 0)
    self.inst:StartUpdatingComponent(self)
end

function LocoMotor:WalkForward()
    drive(self, false)
end

function LocoMotor:RunForward()
    drive(self, true)
end

---Stops the body, but keeps the destination.
function LocoMotor:StopMoving()
    self.isrunning = false
    if self.inst.Physics then
        self.inst.Physics:Stop()
    end
end

---@param action BufferedAction?
function LocoMotor:SetBufferedAction(action)
    local abandoned = self.bufferedaction
    self.bufferedaction = action
    if abandoned then
        abandoned:Fail()
    end
end

---Forgets the destination and the action, but lets the body go on.
function LocoMotor:Clear()
    self.dest, self.path, self.wantstomoveforward, self.wantstorun = nil, nil, nil, nil
    self:SetBufferedAction(nil)
end

function LocoMotor:Stop()
    self:Clear()
    self:StopMoving()
    self.inst:StopUpdatingComponent(self)
    self.inst:PushEvent("locomote")
end

local function may_turn(inst)
    return not inst.sg or inst.sg:HasStateTag("canrotate")
end

local function set_off(self, run)
    self.wantstomoveforward, self.wantstorun = true, run
    self.inst:StartUpdatingComponent(self)
    if self.directdrive then
        drive(self, run)
    end
end

---@param degrees number
---@param run? boolean
function LocoMotor:WalkInDirection(degrees, run)
    self:Clear()
    if may_turn(self.inst) then
        self.inst.Transform:SetRotation(degrees)
    end
    set_off(self, run)
    self.inst:PushEvent("locomote")
end

---@param degrees number
---@param throttle? number
function LocoMotor:RunInDirection(degrees, throttle)
    self.throttle = throttle or 1
    self:WalkInDirection(degrees, true)
end

local function head_for(self, dest, reach, action, run)
    self.dest, self.arrive_dist, self.throttle = dest, action and action.distance or reach, 1
    self.path = nil
    self:SetBufferedAction(action)
    set_off(self, run)
end

---@type fun(self: LocoMotor, point: Vector3, action?: BufferedAction, run?: boolean)
function LocoMotor:GoToPoint(point, action, run)
    head_for(self, Dest(nil, point or action:GetActionPoint()), ARRIVE_STEP, action, run)
end

---@type fun(self: LocoMotor, target: table, action?: BufferedAction, run?: boolean)
function LocoMotor:GoToEntity(target, action, run)
    local reach = ARRIVE_STEP + target:GetPhysicsRadius(0) + self.inst:GetPhysicsRadius(0)
    if action and action.action == ACTIONS.ATTACK and self.inst.components.combat then
        reach = math.sqrt(self.inst.components.combat:CalcAttackRangeSq(target))
    elseif action and action.distance then
        action.distance = math.max(action.distance, reach)
    end
    head_for(self, Dest(target), reach, action, run)
end

---Goes to where the action takes place, and hands it to the entity there.
---@type fun(self: LocoMotor, action?: BufferedAction, run?: boolean)
function LocoMotor:PushAction(action, run)
    if not action then
        return
    end
    self:Clear()
    local target = action.target
    if action.action.instant or not action:IsValid() or not (target or action.pos) or target and target:IsInLimbo() then
        self.inst:PushBufferedAction(action)
    elseif target then
        self:GoToEntity(target, action, run)
    else
        self:GoToPoint(nil, action, run)
    end
end

local function arrive(self)
    local inst, dest, action = self.inst, self.dest, self.bufferedaction
    self.bufferedaction = nil
    inst:PushEvent("onreachdestination", { target = dest.inst, pos = Vector3(dest:GetPoint()) })
    self:Stop()
    if action then
        inst:FacePoint(dest:GetPoint())
        inst:PushBufferedAction(action)
    end
end

local function find_path(self, from, goal)
    local pathfinder = TheWorld.Pathfinder
    if pathfinder:IsClear(from.x, 0, from.z, goal.x, 0, goal.z, self.pathcaps) then
        return { goal = goal, steps = {} }
    end
    local search = pathfinder:SubmitSearch(from.x, 0, from.z, goal.x, 0, goal.z, self.pathcaps)
    local steps = shallowcopy((pathfinder:GetSearchResult(search) or {}).steps or {})
    pathfinder:KillSearch(search)
    -- The first step is where the entity stands, and the last is the goal.
    table.remove(steps, 1)
    table.remove(steps)
    return { goal = goal, steps = steps }
end

---The point to head for, which is the goal unless a wall or water is in the way.
local function next_waypoint(self, goal)
    local position = self.inst:GetPosition()
    if not self.path or DistXZSq(self.path.goal, goal) > GOAL_DRIFT ^ 2 then
        self.path = find_path(self, position, goal)
    end
    local steps = self.path.steps
    if steps[1] and DistXZSq(position, steps[1]) <= WAYPOINT_REACH ^ 2 then
        table.remove(steps, 1)
    end
    return steps[1] and Vector3(steps[1].x, 0, steps[1].z) or goal
end

local function steer(self, dt)
    local inst, action = self.inst, self.bufferedaction
    if not self.dest:IsValid() or action and not action:IsValid() or IsEntityDead(inst) then
        return self:Stop()
    end
    local x, y, z = self.dest:GetPoint()
    local reach = math.max(self.arrive_dist, self:GetRunSpeed() * dt / 2)
    if inst:GetDistanceSqToPoint(x, y, z) <= reach * reach then
        arrive(self)
    elseif may_turn(inst) then
        inst:ForceFacePoint(next_waypoint(self, Vector3(x, 0, z)):Get())
    end
end

function LocoMotor:OnUpdate(dt)
    if self.dest then
        steer(self, dt)
    end
    local graph = self.inst.sg
    local is_moving = graph ~= nil and graph:HasStateTag("moving")
    local in_wrong_gait = is_moving and graph:HasStateTag("running") ~= self:WantsToRun()
    if is_moving ~= self:WantsToMoveForward() or in_wrong_gait then
        self.inst:PushEvent("locomote")
    elseif not is_moving then
        self.inst:StopUpdatingComponent(self)
    end
    -- Speed follows its multipliers while the body is under way.
    if is_moving and self.inst.Physics:GetMotorSpeed() > 0 then
        drive(self, self.isrunning)
    end
end

LocoMotor.OnEntitySleep = LocoMotor.Stop

return LocoMotor
