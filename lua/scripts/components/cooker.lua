local component = require("dstsim/component")

---@class Cooker
local Cooker = component.tagging("cooker")

---@type fun(self: Cooker, item: table?): boolean
function Cooker:CanCook(item)
    return item ~= nil and item.components.cookable ~= nil and not component.ask(self.inst, "fueled", "IsEmpty")
end

---@type fun(self: Cooker, item: table, chef: table): table?
function Cooker:CookItem(item, chef)
    if self:CanCook(item) then
        local product = item.components.cookable:Cook(self.inst, chef)
        component.callback(self, "oncookfn", product, chef)
        item:Remove()
        return product
    end
end

return Cooker
