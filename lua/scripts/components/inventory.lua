local component = require("dstsim/component")

local SLOTS = 15

---Slots, equipment and the item on the cursor. Wearing is in dstsim/inventory_equipment.lua.
---@class Inventory
local Inventory = Class(function(self, inst)
    self.inst, self.itemslots, self.equipslots, self.opencontainers = inst, {}, {}, {}
    self.maxslots, self.dropondeath, self.acceptsstacks = SLOTS, true, true
    inst:ListenForEvent("death", function()
        return self.dropondeath and self:DropEverything(true)
    end)
end)

component.getters(Inventory, { GetNumSlots = "maxslots", GetActiveItem = "activeitem" })
require("dstsim/inventory_equipment")(Inventory)

local function stack_size(item)
    return component.ask(item, "stackable", "StackSize") or 1
end

local function slotted(self)
    local items = {}
    for slot = 1, self.maxslots do
        items[#items + 1] = self.itemslots[slot]
    end
    items[#items + 1] = self.activeitem
    return items
end

---@return table[] items in the slots, on the cursor and worn
function Inventory:ReferenceAllItems()
    local items = slotted(self)
    for _, item in sorted_pairs(self.equipslots) do
        items[#items + 1] = item
    end
    return items
end

---@param visit fun(item: table, ...)
function Inventory:ForEachItem(visit, ...)
    for _, item in ipairs(self:ReferenceAllItems()) do
        visit(item, ...)
    end
end

---@param accepts fun(item: table): boolean
---@return table[]
function Inventory:FindItems(accepts)
    local found = {}
    for _, item in ipairs(self:ReferenceAllItems()) do
        found[#found + 1] = accepts(item) and item or nil
    end
    return found
end

---Leaves out what is worn.
---@param accepts fun(item: table): boolean
---@return table?
function Inventory:FindItem(accepts)
    for _, item in ipairs(slotted(self)) do
        if accepts(item) then
            return item
        end
    end
end

---@return boolean enough, number count
function Inventory:HasItemThatMatches(accepts, amount)
    local count = 0
    for _, item in ipairs(slotted(self)) do
        count = count + (accepts(item) and stack_size(item) or 0)
    end
    return count >= amount, count
end

local function is_prefab(prefab)
    return function(item)
        return item.prefab == prefab
    end
end

---@type fun(self: Inventory, prefab: string, amount: number): boolean, number
function Inventory:Has(prefab, amount)
    return self:HasItemThatMatches(is_prefab(prefab), amount)
end

---@type fun(self: Inventory, tag: string, amount: number): boolean, number
function Inventory:HasItemWithTag(tag, amount)
    return self:HasItemThatMatches(function(item)
        return item:HasTag(tag)
    end, amount)
end

---@type fun(self: Inventory, prefab: string, amount: number)
function Inventory:ConsumeByName(prefab, amount)
    for _ = 1, math.min(amount, select(2, self:Has(prefab, 0))) do
        self:RemoveItem(self:FindItem(is_prefab(prefab))):Remove()
    end
end

---@type fun(self: Inventory, slot: number): table?
function Inventory:GetItemInSlot(slot)
    return self.itemslots[slot]
end

---@type fun(self: Inventory, item: table): number?
function Inventory:GetItemSlot(item)
    return table.reverselookup(self.itemslots, item)
end

---@return number
function Inventory:NumItems()
    return GetTableSize(self.itemslots)
end

---@return boolean
function Inventory:IsFull()
    return self:NumItems() >= self.maxslots
end

---There are no backpacks in the library.
function Inventory:GetOverflowContainer()
    return nil
end

---Adds the item to the stacks of its kind, and returns what is left of it.
local function merge(self, item)
    for _, held in ipairs(self.acceptsstacks and item.components.stackable and self:FindItems(is_prefab(item.prefab)) or {}) do
        if item and held ~= item and not held.components.stackable:IsFull() then
            item = held.components.stackable:Put(item)
        end
    end
    return item
end

local function free_slot(self, wanted)
    if wanted and not self.itemslots[wanted] then
        return wanted
    end
    for slot = 1, self.maxslots do
        if not self.itemslots[slot] then
            return slot
        end
    end
end

---What does not fit goes on a player's cursor, or else on the ground.
---@param item table
---@param slot? number
---@return number|true|nil slot true if it only joined a stack or the cursor
function Inventory:GiveItem(item, slot, source_point)
    local carried = item.components.inventoryitem
    if not carried or not item:IsValid() then
        return print("Warning: Can't give item because it's not an inventory item.")
    end
    carried:RemoveFromOwner(true)
    if carried:OnPickup(self.inst, source_point) then
        return nil
    elseif not slot and not merge(self, item) then
        return true
    end
    slot = free_slot(self, slot)
    if slot then
        self.itemslots[slot] = item
        carried:OnPutInInventory(self.inst)
        self.inst:PushEvent("itemget", { item = item, slot = slot, src_pos = source_point })
        self.inst:PushEvent("gotnewitem", { item = item, slot = slot })
        return slot
    end
    self.inst:PushEvent("inventoryfull", { item = item })
    if self.activeitem or not self.inst:HasTag("player") then
        self:DropItem(item, true, true)
        return nil
    end
    self:GiveActiveItem(item)
    return true
end

---@param item table
function Inventory:GiveActiveItem(item)
    self:ReturnActiveItem()
    item.components.inventoryitem:RemoveFromOwner(true)
    item.components.inventoryitem:OnPutInInventory(self.inst)
    self.activeitem = item
    self.inst:PushEvent("newactiveitem", { item = item })
end

function Inventory:ReturnActiveItem()
    if self.activeitem and self:IsFull() then
        self:DropItem(self.activeitem, true, true)
    elseif self.activeitem then
        self:GiveItem(self.activeitem)
    end
end

---@param item table?
---@param whole_stack? boolean otherwise one is split off
---@return table?
function Inventory:RemoveItem(item, whole_stack)
    if not item then
        return nil
    elseif not whole_stack and stack_size(item) > 1 then
        return item.components.stackable:Get()
    end
    local slot, worn_at = self:GetItemSlot(item), self:IsItemEquipped(item)
    if slot then
        self.itemslots[slot] = nil
        self.inst:PushEvent("itemlose", { slot = slot, prev_item = item })
    elseif worn_at then
        self:Unequip(worn_at)
    elseif item == self.activeitem then
        self.activeitem = nil
        self.inst:PushEvent("newactiveitem", {})
    end
    if item.components.inventoryitem.owner == self.inst then
        item.components.inventoryitem:OnRemoved()
    end
    return item
end

---@type fun(self: Inventory, slot: number): table?
function Inventory:RemoveItemBySlot(slot)
    return self:RemoveItem(self.itemslots[slot], true)
end

---@type fun(self: Inventory, item: table?, whole_stack?: boolean, scatter?: boolean, point?: Vector3): table?
function Inventory:DropItem(item, whole_stack, scatter, point)
    local dropped = item and item.components.inventoryitem and self:RemoveItem(item, whole_stack)
    if dropped then
        dropped.Transform:SetPosition((point or self.inst:GetPosition()):Get())
        dropped.components.inventoryitem:OnDropped(scatter)
        self.inst:PushEvent("dropitem", { item = dropped })
    end
    return dropped
end

---@type fun(self: Inventory, on_death?: boolean, keep_equipped?: boolean)
function Inventory:DropEverything(on_death, keep_equipped)
    for _, item in ipairs(keep_equipped and slotted(self) or self:ReferenceAllItems()) do
        if item:IsValid() and not (on_death and item.components.inventoryitem.keepondeath) then
            self:DropItem(item, true, true)
        end
    end
end

function Inventory:DisableDropOnDeath()
    self.dropondeath = false
end

function Inventory:EnableDropOnDeath()
    self.dropondeath = true
end

function Inventory:OnRemoveEntity()
    self:ForEachItem(EntityScript.Remove)
end

function Inventory:OnSave()
    local references = {}
    local function records(items)
        local saved = {}
        for key, item in pairs(items) do
            if item.persists then
                local record, guids = item:GetSaveRecord()
                saved[key], record.id = record, item.GUID
                ConcatArrays(references, guids or {})
            end
        end
        return saved
    end
    local data = { items = records(self.itemslots), equip = records(self.equipslots) }
    data.activeitem = records({ self.activeitem })[1]
    return data, references
end

function Inventory:OnLoad(data, loaded)
    local function restore(records, place)
        for key, record in pairs(records or {}) do
            local item = SpawnSaveRecord(record, loaded)
            if item then
                place(self, item, key)
            end
        end
    end
    restore(data.items, self.GiveItem)
    restore(data.equip, self.Equip)
    restore({ data.activeitem }, self.GiveActiveItem)
end

return Inventory
