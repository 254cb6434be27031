---Marks an item that traders may take.
---@class Tradable
return Class(function(self, inst)
    self.inst, self.goldvalue = inst, 0
end)
