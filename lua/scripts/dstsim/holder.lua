-- What inventories and containers have in common: searching, stacking and saving their items.

local component = require("dstsim/component")

local holder = {}

---@type fun(item: table): number
function holder.stack_size(item)
    return component.ask(item, "stackable", "StackSize") or 1
end

local function is_prefab(prefab)
    return function(item)
        return item.prefab == prefab
    end
end

local function filter(items, accepts)
    local found = {}
    for _, item in ipairs(items) do
        found[#found + 1] = accepts(item) and item or nil
    end
    return found
end

---@param class table a class with `ReferenceAllItems` and `RemoveItem`
---@param spendable fun(self: table): table[] the items that count as had, which leaves out what is worn
function holder.add_searches(class, spendable)
    ---@param visit fun(item: table, ...)
    function class:ForEachItem(visit, ...)
        for _, item in ipairs(self:ReferenceAllItems()) do
            visit(item, ...)
        end
    end

    ---@type fun(self: table, accepts: fun(item: table): boolean): table[]
    function class:FindItems(accepts)
        return filter(self:ReferenceAllItems(), accepts)
    end

    ---@type fun(self: table, accepts: fun(item: table): boolean): table?
    function class:FindItem(accepts)
        for _, item in ipairs(spendable(self)) do
            if accepts(item) then
                return item
            end
        end
        return nil
    end

    ---@type fun(self: table, tag: string): table[]
    function class:GetItemsWithTag(tag)
        return filter(spendable(self), function(item)
            return item:HasTag(tag)
        end)
    end

    local function at_least(items, amount)
        local count = 0
        for _, item in ipairs(items) do
            count = count + holder.stack_size(item)
        end
        return count >= amount, count
    end

    ---@return boolean enough, number count
    function class:HasItemThatMatches(accepts, amount)
        return at_least(filter(spendable(self), accepts), amount)
    end

    ---@type fun(self: table, prefab: string, amount: number): boolean, number
    function class:Has(prefab, amount)
        return self:HasItemThatMatches(is_prefab(prefab), amount)
    end

    ---@type fun(self: table, tag: string, amount: number): boolean, number
    function class:HasItemWithTag(tag, amount)
        return at_least(self:GetItemsWithTag(tag), amount)
    end

    ---@type fun(self: table, prefab: string, amount: number)
    function class:ConsumeByName(prefab, amount)
        for _ = 1, math.min(amount, select(2, self:Has(prefab, 0))) do
            self:RemoveItem(self:FindItem(is_prefab(prefab))):Remove()
        end
    end
end

---Adds the item to the stacks of its kind.
---@return table? rest
function holder.merge(self, item)
    for _, held in ipairs(self.acceptsstacks and item.components.stackable and self:FindItems(is_prefab(item.prefab)) or {}) do
        if item and held ~= item and not held.components.stackable:IsFull() then
            item = held.components.stackable:Put(item)
        end
    end
    return item
end

---@type fun(slots: table, count: number, wanted?: number): number?
function holder.free_slot(slots, count, wanted)
    if wanted and not slots[wanted] then
        return wanted
    end
    for slot = 1, count do
        if not slots[slot] then
            return slot
        end
    end
    return nil
end

---@param items table<any, table>
---@param references number[] gains the GUIDs that the items refer to
---@return table<any, table> records
function holder.save(items, references)
    local records = {}
    for key, item in pairs(items) do
        if item.persists then
            local record, guids = item:GetSaveRecord()
            records[key], record.id = record, item.GUID
            ConcatArrays(references, guids or {})
        end
    end
    return records
end

---@param place fun(self: table, item: table, key: any)
function holder.load(self, records, loaded, place)
    for key, record in pairs(records or {}) do
        local item = SpawnSaveRecord(record, loaded)
        if item then
            place(self, item, key)
        end
    end
end

return holder
