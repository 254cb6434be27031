local component = require("dstsim/component")

---@class Equippable
local Equippable = Class(function(self, inst)
    self.inst = inst
    self.equipslot, self.isequipped = EQUIPSLOTS.HANDS, false
    self.dapperness, self.equipstack, self.insulated = 0, false, false
end, nil, {
    equipslot = function(self, slot)
        self.inst.replica.equippable._equipslot:set(slot)
    end,
    isequipped = function(self, equipped)
        self.inst.replica.equippable._isequipped:set(equipped)
    end,
})

component.setters(Equippable, {
    SetOnEquip = "onequipfn",
    SetOnUnequip = "onunequipfn",
    SetOnPocket = "onpocketfn",
    SetOnEquipToModel = "onequiptomodelfn",
    SetDappernessFn = "dapperfn",
})
component.getters(Equippable, { IsEquipped = "isequipped", IsInsulated = "insulated" })

---@param owner table
function Equippable:Equip(owner, from_ground)
    self.isequipped = true
    component.callback(self, "onequipfn", owner, from_ground)
    self.inst:PushEvent("equipped", { owner = owner })
end

---@param owner table
function Equippable:Unequip(owner)
    self.isequipped = false
    component.callback(self, "onunequipfn", owner)
    self.inst:PushEvent("unequipped", { owner = owner })
end

---@type fun(self: Equippable, wearer: table): boolean
function Equippable:IsRestricted(wearer)
    return wearer:HasTag("player") and (self.restrictedtag or "") ~= "" and not wearer:HasTag(self.restrictedtag)
end

---@return number
function Equippable:GetWalkSpeedMult()
    return self.walkspeedmult or 1
end

---@type fun(self: Equippable, wearer: table): number
function Equippable:GetDapperness(wearer)
    return component.callback(self, "dapperfn", wearer) or self.dapperness
end

return Equippable
