local component = require("dstsim/component")

---Has followers, who join its fights.
---@class Leader
local Leader = Class(function(self, inst)
    self.inst, self.followers, self.numfollowers = inst, {}, 0
    for event, field in pairs({ attacked = "attacker", newcombattarget = "target" }) do
        inst:ListenForEvent(event, function(_, data)
            for follower in pairs(data and not self:IsFollower(data[field]) and self.followers or {}) do
                component.ask(follower, "combat", "SuggestTarget", data[field])
            end
        end)
    end
end)

---@type fun(self: Leader, other: table?): boolean
function Leader:IsFollower(other)
    return self.followers[other] ~= nil
end

---@param follower table
function Leader:AddFollower(follower)
    if not self:IsFollower(follower) and follower.components.follower then
        self.followers[follower], self.numfollowers = true, self.numfollowers + 1
        follower.components.follower:SetLeader(self.inst)
        follower:PushEvent("startfollowing", { leader = self.inst })
    end
end

---@param follower table
function Leader:RemoveFollower(follower)
    if self:IsFollower(follower) then
        self.followers[follower], self.numfollowers = nil, self.numfollowers - 1
        component.callback(self, "onremovefollower", follower)
        follower:PushEvent("stopfollowing", { leader = self.inst })
        if follower.components.follower.leader == self.inst then
            follower.components.follower:SetLeader(nil)
        end
    end
end

function Leader:RemoveAllFollowers()
    for _, follower in ipairs(table.getkeys(self.followers)) do
        self:RemoveFollower(follower)
    end
end
Leader.OnRemoveFromEntity = Leader.RemoveAllFollowers

---@type fun(self: Leader, tag?: string): number
function Leader:CountFollowers(tag)
    local count = 0
    for follower in pairs(self.followers) do
        count = count + ((not tag or follower:HasTag(tag)) and 1 or 0)
    end
    return count
end

---A player is saved apart from the world, so its followers are not kept.
function Leader:OnSave()
    local guids = {}
    for follower in pairs(self.inst:HasTag("player") and {} or self.followers) do
        guids[#guids + 1] = follower.GUID
    end
    return guids[1] and { followers = guids }, guids
end

function Leader:LoadPostPass(loaded, data)
    for _, guid in ipairs(data.followers or {}) do
        if loaded[guid] then
            self:AddFollower(loaded[guid].entity)
        end
    end
end

return Leader
