local component = require("dstsim/component")

---@class Follower
local Follower = Class(function(self, inst)
    self.inst = inst
    self.OnLeaderRemoved = function()
        self:SetLeader(nil)
    end
    inst:ListenForEvent("attacked", function(_, data)
        return data.attacker and data.attacker == self.leader and not self.keepleaderonattacked and self:SetLeader(nil)
    end)
end)

component.getters(Follower, { GetLeader = "leader" })

function Follower:KeepLeaderOnAttacked()
    self.keepleaderonattacked = true
end

---@param leader table?
function Follower:SetLeader(leader)
    local inst, previous = self.inst, self.leader
    if leader == previous then
        return
    end
    self.leader = leader
    inst.replica.follower._leader:set(leader)
    if previous then
        inst:RemoveEventCallback("onremove", self.OnLeaderRemoved, previous)
        component.ask(previous, "leader", "RemoveFollower", inst)
        self:CancelLoyaltyTask()
    end
    if leader then
        inst:ListenForEvent("onremove", self.OnLeaderRemoved, leader)
        component.ask(leader, "leader", "AddFollower", inst)
    end
    component.callback(self, "OnChangedLeader", leader, previous)
    inst:PushEvent("leaderchanged", { new = leader, old = previous })
end

function Follower:StopFollowing()
    self.inst:PushEvent("loseloyalty", { leader = self.leader })
    self:SetLeader(nil)
end

function Follower:CancelLoyaltyTask()
    self.targettime = nil
    component.replace_task(self, "task")
end

---@param seconds number
function Follower:AddLoyaltyTime(seconds)
    local left = math.clamp(math.max(0, (self.targettime or 0) - GetTime()) + seconds, 0, self.maxfollowtime or 0)
    self.targettime = GetTime() + left
    self.inst:PushEvent("gainloyalty", { leader = self.leader })
    component.replace_task(self, "task", self.inst:DoTaskInTime(left, function()
        self:StopFollowing()
    end))
end

---@return number
function Follower:GetLoyaltyPercent()
    return self.targettime and self.maxfollowtime and (self.targettime - GetTime()) / self.maxfollowtime or 0
end

function Follower:OnRemoveEntity()
    self:SetLeader(nil)
end
Follower.OnRemoveFromEntity = Follower.OnRemoveEntity

function Follower:OnSave()
    return { time = self.targettime and self.targettime - GetTime() }
end

function Follower:OnLoad(data)
    self:AddLoyaltyTime(data.time)
end

return Follower
