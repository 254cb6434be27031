local component = require("dstsim/component")

---Changes the sanity of those nearby, by `aura` a second at one unit's distance.
---@class SanityAura
local SanityAura = component.tagging("sanityaura", function(self)
    self.aura = 0
end)

---@param observer table
---@return number
function SanityAura:GetBaseAura(observer)
    return component.callback(self, "aurafn", observer) or self.aura
end

---@param observer table
---@return number
function SanityAura:GetAura(observer)
    local distance_sq = observer:GetDistanceSqToInst(self.inst)
    if distance_sq > (self.max_distsq or TUNING.SANITY_EFFECT_RANGE ^ 2) then
        return 0
    end
    return self:GetBaseAura(observer) / (component.callback(self, "fallofffn", observer, distance_sq) or math.max(1, distance_sq))
end

return SanityAura
