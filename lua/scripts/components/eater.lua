local component = require("dstsim/component")

---@class Eater
local Eater = Class(function(self, inst)
    self.inst, self.caneat, self.preferseating = inst, { FOODGROUP.OMNI }, { FOODGROUP.OMNI }
    self.healthabsorption, self.hungerabsorption, self.sanityabsorption = 1, 1, 1
    self.strongstomach, self.ignoresspoilage, self.eatwholestack = false, false, false
end)

component.setters(Eater, {
    SetOnEatFn = "oneatfn",
    SetStrongStomach = "strongstomach",
    SetIgnoresSpoilage = "ignoresspoilage",
    SetAbsorptionModifiers = "healthabsorption hungerabsorption sanityabsorption",
})

---@param edible table food types and groups
---@param preferred? table
function Eater:SetDiet(edible, preferred)
    self.caneat, self.preferseating = edible, preferred or edible
end

function Eater:SetCanEatHorrible()
    self:SetDiet(JoinArrays(self.caneat, { FOODTYPE.HORRIBLE }), JoinArrays(self.preferseating, { FOODTYPE.HORRIBLE }))
end

---@type fun(self: Eater, food: table?, diet: table): true?
function Eater:TestFood(food, diet)
    for _, entry in ipairs(food and food.components.edible and diet or {}) do
        for _, kind in ipairs(type(entry) == "table" and entry.types or { entry }) do
            if food:HasTag("edible_" .. kind) then
                return true
            end
        end
    end
end

---@type fun(self: Eater, food: table): true?
function Eater:CanEat(food)
    return self:TestFood(food, self.caneat)
end

---@type fun(self: Eater, food: table): true?
function Eater:PrefersToEat(food)
    return self:TestFood(food, self.preferseating)
end

---@type fun(self: Eater, food: table, feeder?: table): true?
function Eater:Eat(food, feeder)
    if not self:PrefersToEat(food) then
        return nil
    end
    local inst, edible = self.inst, food.components.edible
    local health, hunger, sanity = edible:GetHealth(inst), edible:GetHunger(inst), edible:GetSanity(inst)
    if self.strongstomach and food:HasTag("monstermeat") then
        health, sanity = math.max(0, health), math.max(0, sanity)
    end
    health, hunger, sanity = health * self.healthabsorption, hunger * self.hungerabsorption, sanity * self.sanityabsorption
    if self.custom_stats_mod_fn then
        health, hunger, sanity = self.custom_stats_mod_fn(inst, health, hunger, sanity, food, feeder or inst)
    end
    component.ask(inst, "health", "DoDelta", health, nil, food.prefab)
    component.ask(inst, "hunger", "DoDelta", hunger)
    component.ask(inst, "sanity", "DoDelta", sanity)
    inst:PushEvent("oneat", { food = food, feeder = feeder or inst })
    component.callback(self, "oneatfn", food, feeder or inst)
    edible:OnEaten(inst)
    if food:IsValid() then
        (component.ask(food, "stackable", "Get") or food):Remove()
    end
    self.lasteattime = GetTime()
    return true
end

return Eater
