local component = require("dstsim/component")
local SourceModifierList = require("util/sourcemodifierlist")

---An entity that accepts fuel has a tag such as "BURNABLE_fueled" for each kind.
local function update_tags(self)
    for _, tag in ipairs(self._tags or {}) do
        self.inst:RemoveTag(tag)
    end
    self._tags = {}
    for _, kind in pairs(self.accepting and { self.fueltype, self.secondaryfueltype } or {}) do
        table.insert(self._tags, kind .. "_fueled")
        self.inst:AddTag(kind .. "_fueled")
    end
end

---@class Fueled
local Fueled = Class(function(self, inst)
    self.inst = inst
    self.maxfuel, self.currentfuel, self.sections = 0, 0, 1
    self.rate, self.period, self.bonusmult, self.rate_modifiers = 1, 1, 1, SourceModifierList(inst)
    self.consuming, self.accepting, self.fueltype = false, false, FUELTYPE.BURNABLE
end, nil, {
    accepting = update_tags,
    fueltype = update_tags,
    secondaryfueltype = update_tags,
    currentfuel = function(self, fuel)
        self.inst:AddOrRemoveTag("fueldepleted", fuel <= 0)
    end,
})

component.setters(Fueled, {
    SetSections = "sections",
    SetSectionCallback = "sectionfn",
    SetDepletedFn = "depleted",
    SetUpdateFn = "updatefn",
    SetTakeFuelFn = "ontakefuelfn",
    SetFirstPeriod = "firstperiod firstperiodfull",
})

---@param fuel number
function Fueled:InitializeFuelLevel(fuel)
    local section = self:GetCurrentSection()
    self.maxfuel, self.currentfuel = math.max(self.maxfuel, fuel), fuel
    self:AnnounceSection(section)
end

---@return boolean
function Fueled:IsEmpty()
    return self.currentfuel <= 0
end

---@return boolean
function Fueled:IsFull()
    return self.maxfuel > 0 and self.currentfuel >= self.maxfuel
end

---@return number
function Fueled:GetPercent()
    return self.maxfuel > 0 and math.clamp(self.currentfuel / self.maxfuel, 0, 1) or 0
end

---@param share number
function Fueled:SetPercent(share)
    self:DoDelta(share * self.maxfuel - self.currentfuel)
end

function Fueled:MakeEmpty()
    self:SetPercent(0)
end

---@return number section from 1, or 0 when empty
function Fueled:GetCurrentSection()
    return self:IsEmpty() and 0 or math.min(self.sections, math.floor(self:GetPercent() * self.sections) + 1)
end

---@return number
function Fueled:GetSectionPercent()
    return self:GetPercent() * self.sections - (self:GetCurrentSection() - 1)
end

---@param steps number
function Fueled:ChangeSection(steps)
    self:DoDelta(steps * self.maxfuel / self.sections - 1)
end

---@param before number the section before a change
---@param doer? table
function Fueled:AnnounceSection(before, doer)
    local section = self:GetCurrentSection()
    if section ~= before then
        if self.sectionfn then
            self.sectionfn(section, before, self.inst, doer)
        end
        self.inst:PushEvent("onfueldsectionchanged", { newsection = section, oldsection = before, doer = doer })
    end
end

---@type fun(self: Fueled, amount: number, doer?: table)
function Fueled:DoDelta(amount, doer)
    local section = self:GetCurrentSection()
    self.currentfuel = math.clamp(self.currentfuel + amount, 0, self.maxfuel)
    self:AnnounceSection(section, doer)
    if section > 0 and self:IsEmpty() then
        component.callback(self, "depleted")
    end
    self.inst:PushEvent("percentusedchange", { percent = self:GetPercent() })
end

---@type fun(self: Fueled, item: table?): boolean
function Fueled:CanAcceptFuelItem(item)
    local fuel = item and item.components.fuel
    return self.accepting and fuel ~= nil and (fuel.fueltype == self.fueltype or fuel.fueltype == self.secondaryfueltype)
end

---@type fun(self: Fueled, item: table, doer?: table): true?
function Fueled:TakeFuelItem(item, doer)
    if not self:CanAcceptFuelItem(item) then
        return nil
    end
    local value = item.components.fuel.fuelvalue * self.bonusmult
    self:DoDelta(value, doer)
    item.components.fuel:Taken(self.inst)
    item:Remove()
    component.callback(self, "ontakefuelfn", value)
    self.inst:PushEvent("takefuel", { fuelvalue = value })
    return true
end

---@param seconds number
function Fueled:DoUpdate(seconds)
    if self.consuming then
        self:DoDelta(-seconds * self.rate * self.rate_modifiers:Get())
    end
    if self:IsEmpty() then
        self:StopConsuming()
    end
    if self.inst:IsValid() then
        component.callback(self, "updatefn")
    end
end
Fueled.LongUpdate = Fueled.DoUpdate

function Fueled:StartConsuming()
    self.consuming = true
    self.task = self.task or self.inst:DoPeriodicTask(self.period, function()
        self:DoUpdate(self.period)
    end)
end

function Fueled:StopConsuming()
    self.consuming = false
    component.replace_task(self, "task")
end

function Fueled:OnRemoveFromEntity()
    self:StopConsuming()
    self.accepting = false
    self.inst:RemoveTag("fueldepleted")
end

function Fueled:OnSave()
    return self.currentfuel ~= self.maxfuel and { fuel = self.currentfuel } or nil
end

function Fueled:OnLoad(data)
    self:InitializeFuelLevel(data.fuel or self.currentfuel)
end

return Fueled
