local Health = require("dstsim/stat_replica")("health", "currenthealth", "maxhealth")

---@return boolean
function Health:IsDead()
    return self.inst:HasTag("isdead")
end

---@return boolean
function Health:IsHurt()
    return self:GetCurrent() < self:Max()
end

return Health
