local SOURCE = "acidinfused"

local function SetInfused(self, infused)
    if infused == self.infused then
        return
    end
    self.infused = infused
    local inst, boost = self.inst, infused and self or {}
    local combat, locomotor = inst.components.combat, inst.components.locomotor
    if combat ~= nil then
        combat.externaldamagemultipliers:SetModifier(inst, boost.damagemult or 1, SOURCE)
        combat.externaldamagetakenmultipliers:SetModifier(inst, boost.damagetakenmult or 1, SOURCE)
    end
    if locomotor ~= nil then
        locomotor:SetExternalSpeedMultiplier(inst, SOURCE, boost.speedmult or 1)
    end
    local callback = self[infused and "on_infuse_fn" or "on_uninfuse_fn"]
    if callback ~= nil then
        callback(inst)
    end
end

---Changes a creature's damage, toughness and speed while acid rain falls.
---@class AcidInfusible
local AcidInfusible = Class(function(self, inst)
    self.inst, self.infused, self.fxlevel = inst, false, 3
    local function Refresh()
        SetInfused(self, TheWorld.state.isacidraining == true)
    end
    inst:WatchWorldState("isacidraining", Refresh)
    inst:DoTaskInTime(0, Refresh)
end)

---@return boolean
function AcidInfusible:IsInfused()
    return self.infused
end

---@param level integer
function AcidInfusible:SetFXLevel(level)
    self.fxlevel = level
end

---@param multipliers { DAMAGE: number?, DAMAGE_TAKEN: number?, SPEED: number? }?
function AcidInfusible:SetMultipliers(multipliers)
    multipliers = multipliers or {}
    self.damagemult, self.damagetakenmult, self.speedmult = multipliers.DAMAGE, multipliers.DAMAGE_TAKEN, multipliers.SPEED
end

---@param fn fun(inst: table)?
function AcidInfusible:SetOnInfuseFn(fn)
    self.on_infuse_fn = fn
end

---@param fn fun(inst: table)?
function AcidInfusible:SetOnUninfuseFn(fn)
    self.on_uninfuse_fn = fn
end

return AcidInfusible
