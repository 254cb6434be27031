local component = require("dstsim/component")

---@class Inspectable
local Inspectable = component.tagging("inspectable")

component.setters(Inspectable, { SetDescription = "description", SetNameOverride = "nameoverride" })

---@param enabled? boolean
function Inspectable:RecordViews(enabled)
    self.recordview = enabled ~= false
end

---@param viewer table
---@return string? status picks among a description's variants
function Inspectable:GetStatus(viewer)
    local inst = self.inst
    return component.callback(self, "getstatus", viewer)
        or IsEntityDead(inst) and "DEAD"
        or component.ask(inst, "sleeper", "IsAsleep") and "SLEEPING"
        or component.ask(inst, "burnable", "IsBurning") and "BURNING"
        or component.ask(inst, "inventoryitem", "IsHeld") and "HELD"
        or nil
end

---@param viewer table
---@return string?
function Inspectable:GetDescription(viewer)
    if viewer == self.inst then
        return nil
    end
    return component.callback(self, "getspecialdescription", viewer)
        or component.callback(self, "descriptionfn", viewer)
        or self.description
        or GetDescription(viewer, self.inst, self:GetStatus(viewer))
end

return Inspectable
