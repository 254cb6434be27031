local component = require("dstsim/component")

---How an item is drawn on water.
---@class Floater
local Floater = Class(function(self, inst)
    self.inst, self.size = inst, "small"
end)

component.setters(Floater, {
    SetSize = "size",
    SetVerticalOffset = "vert_offset",
    SetScale = "scale",
    SetBankSwapOnFloat = "do_bank_swap float_index swap_data",
})

---@return boolean
function Floater:IsFloating()
    return not self.inst:IsInLimbo() and self.inst:IsOnOcean()
end

return Floater
