local Follower = Class(function(self, inst)
    self.inst, self._leader = inst, net_entity(inst.GUID, "follower._leader")
end)

---@return table?
function Follower:GetLeader()
    return self._leader:value()
end

return Follower
