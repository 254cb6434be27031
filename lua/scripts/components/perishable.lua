local component = require("dstsim/component")

local PERIOD = 10

local function update_tags(self)
    local share = self:GetPercent()
    self.inst:AddOrRemoveTag("fresh", share >= 0.5)
    self.inst:AddOrRemoveTag("stale", share < 0.5 and share > 0.2)
    self.inst:AddOrRemoveTag("spoiled", share <= 0.2)
end

---@class Perishable
local Perishable = Class(function(self, inst)
    self.inst = inst
    self.localPerishMultiplyer = 1
end, nil, { perishremainingtime = update_tags })

component.setters(Perishable, { SetOnPerishFn = "perishfn", SetLocalMultiplier = "localPerishMultiplyer" })

for method, tag in pairs({ IsFresh = "fresh", IsStale = "stale", IsSpoiled = "spoiled" }) do
    Perishable[method] = function(self)
        return self.inst:HasTag(tag)
    end
end

---@param seconds number
function Perishable:SetPerishTime(seconds)
    self.perishtime = seconds
    self.perishremainingtime = seconds
end

---@return number
function Perishable:GetPercent()
    return (self.perishtime or 0) > 0 and math.min(1, (self.perishremainingtime or 0) / self.perishtime) or 0
end

---@param share number
function Perishable:SetPercent(share)
    self.perishremainingtime = self.perishtime and self.perishtime * math.clamp(share, 0, 1)
    self.inst:PushEvent("perishchange", { percent = self:GetPercent() })
end

---@param share number
function Perishable:ReducePercent(share)
    self:SetPercent(self:GetPercent() - share)
end

---Averages in the freshness of items that join the stack.
---@type fun(self: Perishable, count: number, seconds_left: number)
function Perishable:Dilute(count, seconds_left)
    local size = self.inst.components.stackable:StackSize()
    self.perishremainingtime = Lerp(self.perishremainingtime, seconds_left, count / (size + count))
end

function Perishable:Perish()
    local inst = self.inst
    self:StopPerishing()
    component.callback(self, "perishfn")
    inst:PushEvent("perished")
    if inst:IsValid() and self.onperishreplacement then
        local size, inventory = component.ask(inst, "stackable", "StackSize"), component.ask(inst, "inventoryitem", "GetContainer")
        local rot = ReplacePrefab(inst, self.onperishreplacement)
        component.ask(rot, "stackable", "SetStackSize", size or 1)
        if inventory then
            inventory:GiveItem(rot)
        end
    end
end

local function rate_in_place(inst)
    local owner = inst.components.inventoryitem and inst.components.inventoryitem.owner
    if not owner then
        return TUNING.PERISH_GROUND_MULT
    end
    return component.ask(owner, "preserver", "GetPerishRateMultiplier", inst) or owner:HasTag("fridge") and TUNING.PERISH_FRIDGE_MULT or 1
end

function Perishable:LongUpdate(dt)
    if not (self.updatetask and self.perishtime) then
        return
    end
    local rate = self.localPerishMultiplyer * rate_in_place(self.inst) * TUNING.PERISH_GLOBAL_MULT
    self:ReducePercent(dt * rate / self.perishtime)
    if self.perishremainingtime <= 0 then
        self:Perish()
    end
end

function Perishable:StartPerishing()
    component.replace_task(self, "updatetask", self.inst:DoPeriodicTask(PERIOD, function()
        self:LongUpdate(PERIOD)
    end))
end

function Perishable:StopPerishing()
    component.replace_task(self, "updatetask")
end
Perishable.OnRemoveFromEntity = Perishable.StopPerishing

function Perishable:OnSave()
    return { time = self.perishremainingtime, paused = not self.updatetask or nil }
end

function Perishable:OnLoad(data)
    self.perishremainingtime = data.time or self.perishremainingtime
    self[data.paused and "StopPerishing" or "StartPerishing"](self)
end

return Perishable
