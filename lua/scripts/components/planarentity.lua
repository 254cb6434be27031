---Blunts ordinary damage, the more so the heavier the blow. Planar damage gets through whole.
---@class PlanarEntity
local PlanarEntity = Class(function(self, inst)
    self.inst = inst
end)

---@param damage number
---@param _attacker table?
---@param _weapon table?
---@param special table? special damage by type
---@return number damage
---@return table? special
function PlanarEntity:AbsorbDamage(damage, _attacker, _weapon, special)
    if damage > 0 and (special == nil or special.planar == nil) then
        SpawnPrefab("planar_resist_fx").Transform:SetPosition(self.inst.Transform:GetWorldPosition())
    end
    return 8 * (math.sqrt(damage + 16) - 4), special
end

return PlanarEntity
