-- How the combat component finds, keeps and drops its target.

local component = require("dstsim/component")

local KEEP_CHECK_PERIOD = 1
local LOSS_EVENTS = { "enterlimbo", "onremove" }

local function is_hiding_player(inst)
    return inst:HasTag("player") and inst.sg ~= nil and inst.sg:HasStateTag("hiding")
end

local function restart_search(self)
    local period = self.retargetperiod
    component.replace_task(self, "retargettask", period and self.targetfn and self.inst:DoPeriodicTask(period, function()
        self:TryRetarget()
    end, period * math.random()))
end

---@param Combat table
return function(Combat)
    ---@return boolean
    function Combat:HasTarget()
        return self.target ~= nil
    end

    ---@param other table?
    ---@return boolean
    function Combat:TargetIs(other)
        return other ~= nil and other == self.target
    end

    ---@param other table?
    ---@return boolean
    function Combat:ShouldAggro(other)
        return other ~= nil and not other:HasTag("stealth") and (not self.shouldaggrofn or self.shouldaggrofn(self.inst, other))
    end

    ---@param target table?
    function Combat:SetTarget(target)
        if target == self.target then
            return
        elseif not target or self:IsValidTarget(target) and self:ShouldAggro(target) and not is_hiding_player(target) then
            self:DropTarget(target ~= nil)
            self:EngageTarget(target)
        end
    end

    ---@param target table?
    function Combat:EngageTarget(target)
        if not target then
            return
        end
        local previous = self.target
        self.target = target
        self.losetargetcallback = self.losetargetcallback or function()
            self:DropTarget()
        end
        for _, event in ipairs(LOSS_EVENTS) do
            self.inst:ListenForEvent(event, self.losetargetcallback, target)
        end
        if self.keeptargetfn then
            self.inst:StartUpdatingComponent(self)
        end
        self.inst:PushEvent("newcombattarget", { target = target, oldtarget = previous })
    end

    ---@param has_next? boolean another target follows at once
    function Combat:DropTarget(has_next)
        local target = self.target
        if not target then
            return
        end
        for _, event in ipairs(self.losetargetcallback and LOSS_EVENTS or {}) do
            self.inst:RemoveEventCallback(event, self.losetargetcallback, target)
        end
        self.inst:StopUpdatingComponent(self)
        self.target, self.lasttargetGUID = nil, target.GUID
        if not has_next then
            self.inst:PushEvent("droppedtarget", { target = target })
        end
    end

    ---@param other table?
    ---@return boolean
    function Combat:IsRecentTarget(other)
        return other ~= nil and (other == self.target or other.GUID == self.lasttargetGUID)
    end

    ---Takes the target only if it has none.
    ---@param target table?
    ---@return true? taken
    function Combat:SuggestTarget(target)
        if target and not self.target then
            self:SetTarget(target)
            return true
        end
    end

    ---Suggests the target to up to `most` others nearby that pass `is_helper(other, inst)`.
    function Combat:ShareTarget(target, range, is_helper, most, tags)
        local x, y, z = self.inst.Transform:GetWorldPosition()
        for _, other in ipairs(TheSim:FindEntities(x, y, z, SpringCombatMod(range), tags or { "_combat" })) do
            local is_free = most > 0 and other ~= self.inst and not IsEntityDead(other)
            if is_free and (not is_helper or is_helper(other, self.inst)) and other.components.combat:SuggestTarget(target) then
                most = most - 1
            end
        end
    end

    function Combat:GiveUp()
        self.inst:PushEvent("giveuptarget", { target = self.target })
        self:DropTarget()
    end

    ---@return true? valid
    function Combat:ValidateTarget()
        if self:IsValidTarget(self.target) then
            return true
        end
        self:DropTarget()
    end

    ---@param period number?
    ---@param search? fun(inst: table): table?, boolean? gives a target, and whether it replaces the present one
    function Combat:SetRetargetFunction(period, search)
        self.retargetperiod, self.targetfn = period, search
        restart_search(self)
    end

    function Combat:TryRetarget()
        if IsEntityDead(self.inst) or component.ask(self.inst, "sleeper", "IsAsleep") then
            return
        end
        local found, forced = component.callback(self, "targetfn")
        if not found or found:HasTag("notarget") then
            return
        end
        local beats_structure = self.target and self.target:HasTag("structure") and not found:HasTag("structure")
        if forced or beats_structure then
            self:SetTarget(found)
        else
            self:SuggestTarget(found)
        end
    end

    function Combat:OnUpdate(dt)
        self.keeptargettimeout = self.keeptargettimeout - dt
        local target = self.target
        if self.keeptargettimeout >= 0 or not target or not self.keeptargetfn then
            return
        end
        self.keeptargettimeout = KEEP_CHECK_PERIOD
        local is_there = target:IsValid() and not target:IsInLimbo()
        if not (is_there and self.keeptargetfn(self.inst, target) and component.ask(target, "combat", "CanBeAttacked", self.inst)) then
            self.inst:PushEvent("losttarget")
            self:DropTarget()
        end
    end

    function Combat:OnEntitySleep()
        component.replace_task(self, "retargettask")
    end

    Combat.OnEntityWake = restart_search

    function Combat:OnRemoveFromEntity()
        self:OnEntitySleep()
        self:DropTarget(true)
    end
end
