local component = require("dstsim/component")

---@class Pickable
local Pickable = Class(function(self, inst)
    self.inst = inst
    self.numtoharvest, self.caninteractwith = 1, true
end, nil, { canbepicked = component.flag_tag("pickable") })

component.setters(Pickable, { SetOnPickedFn = "onpickedfn", SetOnRegenFn = "onregenfn", SetMakeEmptyFn = "makeemptyfn" })
component.getters(Pickable, { CanBePicked = "canbepicked" })

---@type fun(self: Pickable, product: string, regrow_seconds?: number, count?: number)
function Pickable:SetUp(product, regrow_seconds, count)
    self.product, self.regentime, self.baseregentime = product, regrow_seconds, regrow_seconds
    self.numtoharvest, self.canbepicked = count or 1, true
end

local function regrow_in(self, seconds)
    self.canbepicked = false
    component.replace_task(self, "task", seconds and self.inst:DoTaskInTime(seconds, function()
        self:Regen()
    end))
end

function Pickable:Regen()
    component.replace_task(self, "task")
    self.canbepicked = true
    component.callback(self, "onregenfn")
end

function Pickable:MakeEmpty()
    component.callback(self, "makeemptyfn")
    regrow_in(self, self.regentime)
end

---@type fun(self: Pickable, picker?: table): true?, table?
function Pickable:Pick(picker)
    if not (self.canbepicked and self.caninteractwith) then
        return nil
    end
    local inst, crop = self.inst, picker and picker.components.inventory and self.product and SpawnPrefab(self.product)
    if crop then
        component.ask(crop, "stackable", "SetStackSize", self.numtoharvest)
        picker:PushEvent("picksomething", { object = inst, loot = crop })
        picker.components.inventory:GiveItem(crop)
    end
    regrow_in(self, self.regentime)
    component.callback(self, "onpickedfn", picker, crop)
    inst:PushEvent("picked", { picker = picker, loot = crop, plant = inst })
    if self.remove_when_picked then
        inst:Remove()
    end
    return true, crop
end

function Pickable:LongUpdate(dt)
    if self.task then
        regrow_in(self, GetTaskRemaining(self.task) - dt)
    end
end

function Pickable:OnSave()
    return not self.canbepicked and { picked = true, time = self.task and GetTaskRemaining(self.task) } or nil
end

function Pickable:OnLoad(data)
    if data.picked then
        self:MakeEmpty()
        regrow_in(self, data.time)
    end
end

return Pickable
