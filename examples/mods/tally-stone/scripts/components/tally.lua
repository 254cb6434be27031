-- The most that a net_smallbyte can carry.
local MOST_MARKS = 63

local Tally = Class(function(self, inst)
    self.inst = inst
    self.count = 0
end)

function Tally:Set(count)
    self.count = math.min(count, MOST_MARKS)
    self.inst.marks:set(self.count)
    self.inst:PushEvent("tallychanged", { count = self.count })
end

function Tally:OnSave()
    return { count = self.count }
end

function Tally:OnLoad(data)
    self:Set(data.count or 0)
end

return Tally
