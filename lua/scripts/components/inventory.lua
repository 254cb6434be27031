local component = require("dstsim/component")
local holder = require("dstsim/holder")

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

local function slotted(self)
    local items = {}
    for slot = 1, self.maxslots do
        items[#items + 1] = self.itemslots[slot]
    end
    items[#items + 1] = self.activeitem
    local backpack = self:GetOverflowContainer()
    return ConcatArrays(items, backpack and backpack:GetAllItems() or {})
end

---@return table[] items in the slots, on the cursor and worn
function Inventory:ReferenceAllItems()
    local items = slotted(self)
    for _, item in sorted_pairs(self.equipslots) do
        items[#items + 1] = item
    end
    return items
end

holder.add_searches(Inventory, slotted)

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

---The container of a worn backpack.
---@return Container?
function Inventory:GetOverflowContainer()
    local worn = self.equipslots[EQUIPSLOTS.BODY]
    return worn and worn.components.container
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
    if not carried.cangoincontainer then
        return self:DropItem(item, true, true) and nil
    elseif carried:OnPickup(self.inst, source_point) then
        return nil
    elseif not slot and not holder.merge(self, item) then
        return true
    end
    slot = holder.free_slot(self.itemslots, self.maxslots, slot)
    if slot then
        self.itemslots[slot] = item
        carried:OnPutInInventory(self.inst)
        self.inst:PushEvent("itemget", { item = item, slot = slot, src_pos = source_point })
        self.inst:PushEvent("gotnewitem", { item = item, slot = slot })
        return slot
    end
    local backpack = self:GetOverflowContainer()
    if backpack and backpack:GiveItem(item, nil, source_point, false) then
        return true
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
    elseif not whole_stack and holder.stack_size(item) > 1 then
        return item.components.stackable:Get()
    elseif component.ask(item.components.inventoryitem.owner, "container", "GetItemSlot", item) then
        return item.components.inventoryitem:RemoveFromOwner(true)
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
        local carried = item.components.inventoryitem
        if item:IsValid() and carried.owner == self.inst and not (on_death and carried.keepondeath) then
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
    local data = { items = holder.save(self.itemslots, references), equip = holder.save(self.equipslots, references) }
    data.activeitem = holder.save({ self.activeitem }, references)[1]
    return data, references
end

function Inventory:OnLoad(data, loaded)
    holder.load(self, data.items, loaded, self.GiveItem)
    holder.load(self, data.equip, loaded, self.Equip)
    holder.load(self, { data.activeitem }, loaded, self.GiveActiveItem)
end

return Inventory
