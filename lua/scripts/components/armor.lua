local component = require("dstsim/component")

---@class Armor
local Armor = Class(function(self, inst)
    self.inst, self.condition, self.maxcondition = inst, 100, 100
end)

component.setters(Armor, {
    SetAbsorption = "absorb_percent",
    SetTags = "tags",
    SetOnFinished = "onfinished",
    SetKeepOnFinished = "keeponfinished",
})

---@type fun(self: Armor, condition: number, absorption: number)
function Armor:InitCondition(condition, absorption)
    self.condition, self.maxcondition, self.absorb_percent = condition, condition, absorption
end

---@param absorption number
function Armor:InitIndestructible(absorption)
    self.absorb_percent, self.indestructible = absorption, true
end

---@return boolean
function Armor:IsIndestructible()
    return self.indestructible == true
end

---@return boolean
function Armor:IsDamaged()
    return self.condition < self.maxcondition
end

---@return number
function Armor:GetPercent()
    return self.condition / self.maxcondition
end

---@param share number
function Armor:SetPercent(share)
    self:SetCondition(share * self.maxcondition)
end

---At 0 the armour breaks.
---@param condition number
function Armor:SetCondition(condition)
    if self.indestructible then
        return
    end
    local inst = self.inst
    self.condition = math.clamp(condition, 0, self.maxcondition)
    inst:PushEvent("percentusedchange", { percent = self:GetPercent() })
    if self.condition == 0 then
        local wearer = component.ask(inst, "inventoryitem", "GetGrandOwner")
        if wearer then
            wearer:PushEvent("armorbroke", { armor = inst })
        end
        component.callback(self, "onfinished")
        if not self.keeponfinished then
            inst:Remove()
        end
    end
end

---Armour with `tags` only stops attackers and weapons that have one of them.
---@return number?
function Armor:GetAbsorption(attacker, weapon)
    local applies = not self.tags or attacker and attacker:HasAnyTag(self.tags) or weapon and weapon:HasAnyTag(self.tags)
    return applies and self.absorb_percent or nil
end

---@param amount number
function Armor:TakeDamage(amount)
    self:SetCondition(self.condition - amount)
    component.callback(self, "ontakedamage", amount)
    self.inst:PushEvent("armordamaged", amount)
end

---@param amount number
function Armor:Repair(amount)
    self:SetCondition(self.condition + amount)
end

function Armor:OnSave()
    return self:IsDamaged() and { condition = self.condition } or nil
end

function Armor:OnLoad(data)
    self:SetCondition(data.condition or self.condition)
end

return Armor
