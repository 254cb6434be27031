---Mods ask whether a player rides. The library has no mounts, so `Mount` is a gap.
---@class Rider
local Rider = Class(function(self, inst)
    self.inst = inst
end)

---@return boolean
function Rider:IsRiding()
    return self.mount ~= nil
end

---@return table?
function Rider:GetMount()
    return self.mount
end

return Rider
