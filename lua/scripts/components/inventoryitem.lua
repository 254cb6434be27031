local component = require("dstsim/component")

---@class InventoryItem
local InventoryItem = Class(function(self, inst)
    self.inst = inst
    self.canbepickedup, self.cangoincontainer, self.keepondeath, self.nobounce, self.sinks = true, true, false, false, false
end)

component.setters(InventoryItem, {
    SetOnDroppedFn = "ondropfn",
    SetOnPickupFn = "onpickupfn",
    SetOnPutInInventoryFn = "onputininventoryfn",
    SetOnActiveItemFn = "onactiveitemfn",
    SetOwner = "owner",
    SetSinks = "sinks",
})

---@param name string?
function InventoryItem:ChangeImageName(name)
    self.imagename = name
    self.inst:PushEvent("imagechange")
end

---@return boolean
function InventoryItem:IsHeld()
    return self.owner ~= nil
end

---@type fun(self: InventoryItem, holder: table): boolean
function InventoryItem:IsHeldBy(holder)
    return self.owner == holder
end

---The outermost holder.
---@return table?
function InventoryItem:GetGrandOwner()
    return component.ask(self.owner, "inventoryitem", "GetGrandOwner") or self.owner
end

---@return Inventory|Container|nil
function InventoryItem:GetContainer()
    local parts = self.owner and self.owner.components
    return parts and (parts.container and parts.container:GetItemSlot(self.inst) and parts.container or parts.inventory)
end

---@return number?
function InventoryItem:GetSlotNum()
    return self.owner and self:GetContainer():GetItemSlot(self.inst)
end

---@param whole_stack? boolean
---@return table?
function InventoryItem:RemoveFromOwner(whole_stack)
    local container = self:GetContainer()
    return container and container:RemoveItem(self.inst, whole_stack)
end

---@param taker table
---@return boolean? destroyed the callback used the item up
function InventoryItem:OnPickup(taker, source_point)
    self.inst:PushEvent("onpickup", { owner = taker })
    return component.callback(self, "onpickupfn", taker, source_point)
end

---@param owner table
function InventoryItem:OnPutInInventory(owner)
    local inst = self.inst
    self.owner = owner
    owner:AddChild(inst)
    inst:RemoveFromScene()
    inst.Transform:SetPosition(0, 0, 0)
    component.callback(self, "onputininventoryfn", owner)
    inst:PushEvent("onputininventory", owner)
end

---Puts the item back into the world, where its owner stands.
function InventoryItem:OnRemoved()
    local inst, owner = self.inst, self.owner
    if owner then
        local point = inst:GetPosition()
        owner:RemoveChild(inst)
        inst.Transform:SetPosition(point:Get())
    end
    self.owner = nil
    inst:ReturnToScene()
end

---@param scatter? boolean
function InventoryItem:OnDropped(scatter)
    local inst = self.inst
    if self.owner or inst:IsInLimbo() then
        self:OnRemoved()
    end
    if inst.Physics and not self.nobounce then
        local sideways = scatter and Vector3FromTheta(TWOPI * math.random(), 2 + math.random()) or Vector3()
        inst.Physics:SetVel(sideways.x, 5, sideways.z)
    end
    component.callback(self, "ondropfn")
    inst:PushEvent("ondropped")
end

function InventoryItem:OnRemoveEntity()
    self:RemoveFromOwner(true)
end

return InventoryItem
