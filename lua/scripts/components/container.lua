local component = require("dstsim/component")
local containers = require("containers")
local holder = require("dstsim/holder")

---Slots that players open. `containers.params` says how many, and what they take.
---@class Container
local Container = Class(function(self, inst)
    self.inst, self.slots, self.numslots, self.openlist, self.opencount = inst, {}, 0, {}, 0
    self.canbeopened, self.acceptsstacks, self.issidewidget = true, true, false
end)

component.setters(Container, { SetNumSlots = "numslots" })
component.getters(Container, {
    GetNumSlots = "numslots",
    GetWidget = "widget",
    AcceptsStacks = "acceptsstacks",
    IsSideWidget = "issidewidget",
})

---@type fun(self: Container, prefab?: string, data?: table)
function Container:WidgetSetup(prefab, data)
    containers.widgetsetup(self, prefab, data)
    self.inst.replica.container:WidgetSetup(prefab, data)
end

---@return table[]
function Container:GetAllItems()
    local items = {}
    for _, item in sorted_pairs(self.slots) do
        items[#items + 1] = item
    end
    return items
end
Container.ReferenceAllItems = Container.GetAllItems
holder.add_searches(Container, Container.GetAllItems)

---@return number
function Container:NumItems()
    return GetTableSize(self.slots)
end

---@return boolean
function Container:IsEmpty()
    return self:NumItems() == 0
end

---@return boolean
function Container:IsFull()
    return self:NumItems() >= self.numslots
end

---@type fun(self: Container, slot: number): table?
function Container:GetItemInSlot(slot)
    return self.slots[slot]
end

---@type fun(self: Container, item: table): number?
function Container:GetItemSlot(item)
    return table.reverselookup(self.slots, item)
end

---@type fun(self: Container, item: table?, slot?: number): boolean
function Container:CanTakeItemInSlot(item, slot)
    local carried = item and item.components.inventoryitem
    local fits = carried and carried.cangoincontainer and not carried.canonlygoinpocket and (slot or 0) <= self.numslots
    return fits and (not self.itemtestfn or self:itemtestfn(item, slot)) and true or false
end

local function slot_for(self, item, wanted)
    for slot = 1, self.usespecificslotsforitems and not wanted and self.numslots or 0 do
        if not self.slots[slot] and self:CanTakeItemInSlot(item, slot) then
            return slot
        end
    end
    return (wanted or not self.usespecificslotsforitems) and holder.free_slot(self.slots, self.numslots, wanted)
end

---What does not fit falls to the ground, unless `drop_on_fail` is false.
---@type fun(self: Container, item: table?, slot?: number, source_point?: Vector3, drop_on_fail?: boolean): boolean
function Container:GiveItem(item, slot, source_point, drop_on_fail)
    if self:CanTakeItemInSlot(item, slot) then
        item.components.inventoryitem:RemoveFromOwner(true)
        if not slot and not holder.merge(self, item) then
            return true
        end
        slot = slot_for(self, item, slot)
        if slot then
            self.slots[slot] = item
            item.components.inventoryitem:OnPutInInventory(self.inst)
            self.inst:PushEvent("itemget", { slot = slot, item = item, src_pos = source_point })
            return true
        end
    end
    if item and drop_on_fail ~= false then
        item.Transform:SetPosition(self.inst.Transform:GetWorldPosition())
        component.ask(item, "inventoryitem", "OnDropped", true)
    end
    return false
end

---@type fun(self: Container, item: table?, whole_stack?: boolean): table?
function Container:RemoveItem(item, whole_stack)
    local slot = self:GetItemSlot(item)
    if slot and not whole_stack and holder.stack_size(item) > 1 then
        return item.components.stackable:Get()
    elseif slot then
        self.slots[slot] = nil
        self.inst:PushEvent("itemlose", { slot = slot, prev_item = item })
        item.components.inventoryitem:OnRemoved()
    end
    return item
end

---@type fun(self: Container, slot: number): table?
function Container:RemoveItemBySlot(slot)
    return self:RemoveItem(self.slots[slot], true)
end

---@type fun(self: Container, item: table?): table?
function Container:DropItem(item)
    if self:GetItemSlot(item) then
        self:RemoveItem(item, true).components.inventoryitem:OnDropped(true)
        self.inst:PushEvent("dropitem", { item = item })
        return item
    end
end

---@type fun(self: Container, slot: number): table?
function Container:DropItemBySlot(slot)
    return self:DropItem(self.slots[slot])
end

function Container:DropEverything()
    for _, item in ipairs(self:GetAllItems()) do
        self:DropItem(item)
    end
end

function Container:DestroyContents()
    self:ForEachItem(EntityScript.Remove)
end

---@return boolean
function Container:IsOpen()
    return self.opencount > 0
end

---@type fun(self: Container, doer: table): boolean
function Container:IsOpenedBy(doer)
    return self.openlist[doer] == true
end

---@return table[]
function Container:GetOpeners()
    return table.getkeys(self.openlist)
end

local function set_opener(self, doer, is_open)
    self.openlist[doer] = is_open
    self.opencount = GetTableSize(self.openlist)
    if doer.components.inventory then
        doer.components.inventory.opencontainers[self.inst] = is_open
    end
    self.inst:PushEvent(is_open and "onopen" or "onclose", { doer = doer })
end

---@param doer table?
function Container:Open(doer)
    if doer and not self:IsOpenedBy(doer) then
        set_opener(self, doer, true)
        if self.opencount == 1 then
            component.callback(self, "onopenfn", { doer = doer })
        end
        component.callback(self, "onanyopenfn", { doer = doer })
    end
end

---@param doer? table without one, it closes for everybody
function Container:Close(doer)
    for _, opener in ipairs(self:GetOpeners()) do
        if opener == (doer or opener) then
            set_opener(self, opener, nil)
            if self.opencount == 0 then
                component.callback(self, "onclosefn", opener)
            end
            component.callback(self, "onanyclosefn", { doer = opener })
        end
    end
end

function Container:OnRemoveEntity()
    self:Close()
end
Container.OnRemoveFromEntity = Container.OnRemoveEntity

function Container:OnSave()
    local references = {}
    return { items = holder.save(self.slots, references) }, references
end

function Container:OnLoad(data, loaded)
    holder.load(self, data.items, loaded, self.GiveItem)
end

return Container
