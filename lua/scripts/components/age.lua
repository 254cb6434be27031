---How long a player has been in the world.
---@class Age
local Age = Class(function(self, inst)
    self.inst, self.saved_age, self.spawntime = inst, 0, GetTime()
end)

---@return number seconds
function Age:GetAge()
    return self.saved_age + GetTime() - self.spawntime
end

---@return number
function Age:GetAgeInDays()
    return math.floor(self:GetAge() / TUNING.TOTAL_DAY_TIME)
end

---@return number
function Age:GetDisplayAgeInDays()
    return self:GetAgeInDays() + 1
end

function Age:LongUpdate(dt)
    self.saved_age = self.saved_age + dt
end

function Age:OnSave()
    return { age = self:GetAge() }
end

function Age:OnLoad(data)
    self.saved_age, self.spawntime = data.age or 0, GetTime()
end

return Age
