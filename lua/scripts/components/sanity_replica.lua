local Stat = require("dstsim/stat_replica")("sanity", "current", "max")

local Sanity = Class(Stat, function(self, inst)
    Stat._ctor(self, inst)
    self._issane = net_bool(inst.GUID, "sanity._issane", "issanedirty")
    self._isinsanitymode = net_bool(inst.GUID, "sanity._isinsanitymode", "isinsanitymodedirty")
end)

---@return number
function Sanity:GetPercent()
    local sanity = self.inst.components.sanity
    return sanity and sanity:GetPercent() or Stat.GetPercent(self)
end

---@return boolean
function Sanity:IsSane()
    return self._issane:value()
end

---@return boolean
function Sanity:IsInsanityMode()
    return self._isinsanitymode:value()
end

---@return boolean
function Sanity:IsLunacyMode()
    return not self:IsInsanityMode()
end

---@return number
function Sanity:GetSanityMode()
    return self:IsInsanityMode() and SANITY_MODE_INSANITY or SANITY_MODE_LUNACY
end

---@return boolean
function Sanity:IsInsane()
    return self:IsInsanityMode() and not self:IsSane()
end
Sanity.IsCrazy = Sanity.IsInsane

---@return boolean
function Sanity:IsEnlightened()
    return self:IsLunacyMode() and not self:IsSane()
end

return Sanity
