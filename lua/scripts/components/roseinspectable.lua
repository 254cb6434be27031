---Decides who can draw Charlie's residue out of an entity, and hears of the residue that is made.
---@class RoseInspectable
local RoseInspectable = Class(function(self, inst)
    self.inst = inst
end)

---@param fn fun(inst: table, doer: table?): boolean
function RoseInspectable:SetCanResidueBeSpawnedBy(fn)
    self.canresiduebespawnedbyfn = fn
end

---@param fn fun(inst: table, owner: table?, residue: table)
function RoseInspectable:SetOnResidueCreated(fn)
    self.onresiduecreatedfn = fn
end

---@param doer table?
---@return boolean
function RoseInspectable:CanResidueBeSpawnedBy(doer)
    return self.canresiduebespawnedbyfn == nil or self.canresiduebespawnedbyfn(self.inst, doer)
end

---@param owner table?
---@param residue table
function RoseInspectable:HookupResidue(owner, residue)
    if self.onresiduecreatedfn ~= nil then
        self.onresiduecreatedfn(self.inst, owner, residue)
    end
end

return RoseInspectable
