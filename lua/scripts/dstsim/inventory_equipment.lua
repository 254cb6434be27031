-- What an inventory wears and wields, and how armour takes a blow.

local component = require("dstsim/component")

---@param Inventory table
return function(Inventory)
    ---@type fun(self: table, slot: string): table?
    function Inventory:GetEquippedItem(slot)
        return self.equipslots[slot]
    end

    ---@type fun(self: table, item: table): string?
    function Inventory:IsItemEquipped(item)
        return table.reverselookup(self.equipslots, item)
    end

    ---@param visit fun(item: table, ...)
    function Inventory:ForEachEquipment(visit, ...)
        for _, item in pairs(shallowcopy(self.equipslots)) do
            visit(item, ...)
        end
    end

    local function wears(self, tag, needed_component)
        for _, item in pairs(self.equipslots) do
            if item:HasTag(tag) and item.components[needed_component] then
                return true
            end
        end
    end

    ---@type fun(self: table, tag: string): true?
    function Inventory:EquipHasTag(tag)
        return wears(self, tag, "equippable")
    end

    ---@type fun(self: table, tag: string): true?
    function Inventory:ArmorHasTag(tag)
        return wears(self, tag, "armor")
    end

    ---@return boolean
    function Inventory:IsHeavyLifting()
        return self:EquipHasTag("heavy") == true
    end

    ---What was in that slot goes back into the inventory.
    ---@type fun(self: table, item: table?): true?
    function Inventory:Equip(item)
        local equippable = item and item:IsValid() and item.components.equippable
        if not equippable or equippable:IsRestricted(self.inst) or self:IsItemEquipped(item) then
            return nil
        end
        item = item.components.inventoryitem:RemoveFromOwner(equippable.equipstack) or item
        local slot = equippable.equipslot
        local replaced = self:Unequip(slot)
        item.components.inventoryitem:OnPutInInventory(self.inst)
        self.equipslots[slot] = item
        item.components.equippable:Equip(self.inst)
        if replaced and replaced:IsValid() then
            self:GiveItem(replaced)
        end
        self.inst:PushEvent("equip", { item = item, eslot = slot })
        return true
    end

    ---The caller decides where the item goes next.
    ---@type fun(self: table, slot: string): table?
    function Inventory:Unequip(slot)
        local item = self.equipslots[slot]
        if item then
            self.equipslots[slot] = nil
            item.components.equippable:Unequip(self.inst)
            self.inst:PushEvent("unequip", { item = item, eslot = slot })
        end
        return item
    end

    ---The best piece decides how much is absorbed, and all pieces share the wear by their strength.
    ---@return number damage, table? special what gets through
    function Inventory:ApplyDamage(damage, attacker, weapon, special)
        local strengths, best, total = {}, 0, 0
        for _, item in pairs(self.equipslots) do
            damage = damage * (component.ask(item, "damagetyperesist", "GetResist", attacker, weapon) or 1)
            local strength = component.ask(item, "armor", "GetAbsorption", attacker, weapon) or 0
            strengths[item], best, total = strength > 0 and strength or nil, math.max(best, strength), total + strength
        end
        for item, strength in pairs(strengths) do
            item.components.armor:TakeDamage(damage * best * strength / total)
        end
        return damage - damage * best, special
    end
end
