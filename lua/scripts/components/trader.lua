local component = require("dstsim/component")

local function update_tags(self)
    self.inst:AddOrRemoveTag("trader", self.enabled)
    self.inst:AddOrRemoveTag("alltrader", self.enabled and self.acceptnontradable)
end

---Takes gifts.
---@class Trader
local Trader = Class(function(self, inst)
    self.inst = inst
    self.enabled, self.deleteitemonaccept, self.acceptnontradable = true, true, false
end, nil, { enabled = update_tags, acceptnontradable = update_tags })

component.setters(Trader, {
    SetAcceptTest = "test",
    SetAbleToAcceptTest = "abletoaccepttest",
    SetOnAccept = "onaccept",
    SetOnRefuse = "onrefuse",
})

function Trader:Enable()
    self.enabled = true
end

function Trader:Disable()
    self.enabled = false
end
Trader.OnRemoveFromEntity = Trader.Disable

---@return boolean able, string? reason
function Trader:AbleToAccept(item, giver, count)
    if not self.enabled or not item then
        return false
    elseif self.abletoaccepttest then
        return self.abletoaccepttest(self.inst, item, giver, count)
    end
    local reason = IsEntityDead(self.inst) and "DEAD"
        or component.ask(self.inst, "sleeper", "IsAsleep") and "SLEEPING"
        or self.inst.sg and self.inst.sg:HasStateTag("busy") and "BUSY"
    return not reason, reason or nil
end

---@return boolean
function Trader:WantsToAccept(item, giver, count)
    return self.enabled and (not self.test or self.test(self.inst, item, giver, count))
end

---@type fun(self: Trader, giver: table?, item: table, count?: number): boolean
function Trader:AcceptGift(giver, item, count)
    if not self:AbleToAccept(item, giver, count) then
        return false
    elseif not self:WantsToAccept(item, giver, count) then
        component.callback(self, "onrefuse", giver, item)
        return false
    end
    item = component.ask(item, "stackable", "Get", count) or item
    component.ask(item, "inventoryitem", "RemoveFromOwner", true)
    if self.deleteitemonaccept then
        item:Remove()
    else
        component.ask(self.inst, "inventory", "GiveItem", item)
    end
    component.callback(self, "onaccept", giver, item, count or 1)
    self.inst:PushEvent("trade", { giver = giver, item = item })
    return true
end

return Trader
