local component = require("dstsim/component")

---@class UseableItem
local UseableItem = Class(function(self, inst)
    self.inst = inst
    self.inuse = false
end, nil, { inuse = component.flag_tag("inuse") })

component.setters(UseableItem, { SetOnUseFn = "onusefn", SetOnStopUseFn = "onstopusefn" })

---@return boolean
function UseableItem:CanInteract()
    return not self.inuse and component.ask(self.inst, "equippable", "IsEquipped") == true
end

---The use is over at once if the callback returns false.
---@return boolean in_use
function UseableItem:StartUsingItem()
    self.inuse = true
    self.inuse = component.callback(self, "onusefn") ~= false
    return self.inuse
end

function UseableItem:StopUsingItem()
    self.inuse = false
    component.callback(self, "onstopusefn")
end

return UseableItem
