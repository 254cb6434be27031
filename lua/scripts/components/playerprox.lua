local POLL_PERIOD = 10 * FRAMES

---Calls `onnear(inst, player)` when a player comes within `near`, then `onfar(inst)` once none is within `far`.
---It polls while its entity is awake.
---@class PlayerProx
local PlayerProx = Class(function(self, inst)
    self.inst, self.isclose = inst, false
    self.near, self.far, self.period = 2, 3, POLL_PERIOD
    self:Schedule()
end)

PlayerProx.AliveModes = { AliveOnly = true, DeadOnly = false }

---@param near number
---@param far number
function PlayerProx:SetDist(near, far)
    self.near, self.far = near, far
end

---@param mode boolean? one of `AliveModes`, or nil for both the living and the dead
function PlayerProx:SetPlayerAliveMode(mode)
    self.alivemode = mode
end

---@param fn fun(inst: table, player: table)?
function PlayerProx:SetOnPlayerNear(fn)
    self.onnear = fn
end

---@param fn fun(inst: table)?
function PlayerProx:SetOnPlayerFar(fn)
    self.onfar = fn
end

---@return boolean
function PlayerProx:IsPlayerClose()
    return self.isclose
end

function PlayerProx:ForceUpdate()
    local player = FindClosestPlayerToInst(self.inst, self.isclose and self.far or self.near, self.alivemode)
    if (player ~= nil) ~= self.isclose then
        self.isclose = not self.isclose
        local callback = self[self.isclose and "onnear" or "onfar"]
        if callback ~= nil then
            callback(self.inst, player)
        end
    end
end

---@param period number? seconds between polls
function PlayerProx:Schedule(period)
    self:Stop()
    self.task = self.inst:DoPeriodicTask(period or self.period, function()
        self:ForceUpdate()
    end)
end

function PlayerProx:Stop()
    if self.task ~= nil then
        self.task:Cancel()
    end
    self.task = nil
end
PlayerProx.OnRemoveFromEntity = PlayerProx.Stop

function PlayerProx:OnEntityWake()
    self:Schedule()
    self:ForceUpdate()
end

function PlayerProx:OnEntitySleep()
    self:Stop()
    self:ForceUpdate()
end

return PlayerProx
