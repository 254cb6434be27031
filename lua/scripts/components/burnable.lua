local component = require("dstsim/component")

---@class Burnable
local Burnable = Class(function(self, inst)
    self.inst = inst
    self.fxdata, self.fxchildren, self.fxlevel = {}, {}, 1
    self.burning, self.canlight = false, true
    inst:ListenForEvent("death", function()
        return self.extinguishimmediately ~= false and self:Extinguish()
    end)
end, nil, { burning = component.flag_tag("fire"), canlight = component.flag_tag("canlight") })

component.setters(Burnable, {
    SetOnIgniteFn = "onignite",
    SetOnBurntFn = "onburnt",
    SetOnExtinguishFn = "onextinguish",
    SetBurnTime = "burntime",
})
component.getters(Burnable, { IsBurning = "burning" })

---Nothing smoulders in the library, which has no summer heat.
---@return boolean
function Burnable:IsSmoldering()
    return false
end

---@param prefab string the flames, which carry the light
---@param offset Vector3
---@param symbol? string
function Burnable:AddBurnFX(prefab, offset, symbol)
    table.insert(self.fxdata, { prefab = prefab, x = offset.x, y = offset.y, z = offset.z, follow = symbol })
end

---@type fun(self: Burnable, level: number, share?: number)
function Burnable:SetFXLevel(level, share)
    self.fxlevel = level
    for _, flames in ipairs(self.fxchildren) do
        component.ask(flames, "firefx", "SetLevel", level)
        component.ask(flames, "firefx", "SetPercentInLevel", share or 1)
    end
end

---@return number?
function Burnable:GetLargestLightRadius()
    local largest
    for _, flames in ipairs(self.fxchildren) do
        if flames.Light and flames.Light:IsEnabled() then
            largest = math.max(largest or 0, flames.Light:GetCalculatedRadius())
        end
    end
    return largest
end

function Burnable:KillFX()
    for _, flames in ipairs(self.fxchildren) do
        flames:Remove()
    end
    self.fxchildren = {}
end

function Burnable:SpawnFX()
    self:KillFX()
    for _, fx in ipairs(self.fxdata) do
        local flames = self.inst:SpawnChild(fx.prefab)
        flames.persists = false
        table.insert(self.fxchildren, flames)
    end
    self:SetFXLevel(self.fxlevel)
end

local function burn_out(inst, self)
    self.task = nil
    inst:PushEvent("onburnt")
    component.callback(self, "onburnt")
    if inst:IsValid() then
        self:Extinguish()
    end
end

---@type fun(self: Burnable, immediate?: boolean, source?: table, doer?: table)
function Burnable:Ignite(_, source, doer)
    local inst = self.inst
    if self.burning or inst:HasTag("fireimmune") then
        return
    end
    self.burning = true
    self:SpawnFX()
    inst:PushEvent("onignite", { source = source, doer = doer })
    component.callback(self, "onignite", source, doer)
    component.ask(inst, "fueled", "StartConsuming")
    component.ask(inst, "propagator", "StartSpreading", source)
    component.replace_task(self, "task", self.burntime and inst:DoTaskInTime(self.burntime, burn_out, self))
end

function Burnable:Extinguish()
    if not self.burning then
        return
    end
    self.burning = false
    self:KillFX()
    component.replace_task(self, "task")
    component.ask(self.inst, "propagator", "StopSpreading")
    component.ask(self.inst, "fueled", "StopConsuming")
    component.callback(self, "onextinguish")
    self.inst:PushEvent("onextinguish")
end

function Burnable:LongUpdate(dt)
    if self.task then
        component.replace_task(self, "task", self.inst:DoTaskInTime(GetTaskRemaining(self.task) - dt, burn_out, self))
    end
end

function Burnable:OnRemoveFromEntity()
    self:Extinguish()
    self.canlight = false
end

return Burnable
