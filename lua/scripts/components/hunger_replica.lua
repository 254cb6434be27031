local Hunger = require("dstsim/stat_replica")("hunger", "current", "max")

---@return boolean
function Hunger:IsStarving()
    return self:GetCurrent() <= 0
end

return Hunger
