local component = require("dstsim/component")

---Enough coldness freezes the entity; it then thaws, and at last is free. A blow breaks the ice.
---@class Freezable
local Freezable = component.tagging("freezable", function(self, inst)
    self.state, self.coldness, self.resistance, self.wearofftime = "NORMAL", 0, 1, 10
    self.damagetotal, self.damagetobreak, self.fxlevel, self.fxdata = 0, 0, 1, {}
    inst:ListenForEvent("attacked", function(_, data)
        self.damagetotal = self.damagetotal + math.abs(data and data.damage or 0)
        return self.damagetotal >= self.damagetobreak and self:Unfreeze()
    end)
end)

component.setters(Freezable, { SetResistance = "resistance", SetDefaultWearOffTime = "wearofftime", SetShatterFXLevel = "fxlevel" })

---@type fun(self: Freezable, prefab: string, offset: Vector3, symbol?: string)
function Freezable:AddShatterFX(prefab, offset, symbol)
    table.insert(self.fxdata, { prefab = prefab, x = offset.x, y = offset.y, z = offset.z, follow = symbol })
end

---@return boolean
function Freezable:IsFrozen()
    return self.state ~= "NORMAL"
end

---@return boolean
function Freezable:IsThawing()
    return self.state == "THAWING"
end

local function wear_off(_, self)
    if self.state == "FROZEN" then
        self:Thaw()
    elseif self.state == "THAWING" then
        self:Unfreeze()
    elseif self.coldness > 0 then
        self:AddColdness(-1)
    end
end

---@param seconds? number
function Freezable:StartWearingOff(seconds)
    component.replace_task(self, "wearofftask", self.inst:DoTaskInTime(seconds or self.wearofftime, wear_off, self))
end

---@type fun(self: Freezable, amount: number, seconds?: number, no_freeze?: boolean)
function Freezable:AddColdness(amount, seconds, no_freeze)
    self.coldness = math.max(0, self.coldness + amount)
    if self.coldness > 0 and (self:IsFrozen() or self.coldness >= self.resistance and not no_freeze) then
        self:Freeze(seconds)
    elseif self.coldness > 0 then
        self:StartWearingOff()
    end
end

---@param seconds? number
function Freezable:Freeze(seconds)
    local inst, was = self.inst, self.state
    if IsEntityDead(inst) or not inst.entity:IsVisible() then
        return
    end
    self.state, self.damagetotal = "FROZEN", 0
    self:StartWearingOff(seconds)
    inst:StopBrain("frozen")
    component.ask(inst, "combat", "SetTarget", nil)
    component.ask(inst, "locomotor", "Stop")
    if was ~= "FROZEN" then
        inst:PushEvent("freeze")
    end
end

---@param seconds? number
function Freezable:Thaw(seconds)
    if self:IsFrozen() and not IsEntityDead(self.inst) then
        self.state, self.coldness = "THAWING", 0
        self.inst:PushEvent("onthaw")
        self:StartWearingOff(seconds)
    end
end

function Freezable:Unfreeze()
    if self:IsFrozen() then
        self:Reset()
        if not IsEntityDead(self.inst) then
            self.inst:PushEvent("unfreeze")
        end
    end
end

function Freezable:Reset()
    self.state, self.coldness = "NORMAL", 0
    component.replace_task(self, "wearofftask")
    self.inst:RestartBrain("frozen")
end

return Freezable
