local component = require("dstsim/component")

local food_tag = component.value_tag("edible_%s")

---@class Edible
local Edible = Class(function(self, inst)
    self.inst = inst
    self.foodtype = FOODTYPE.GENERIC
    self.healthvalue, self.hungervalue, self.sanityvalue, self.degrades_with_spoilage = 10, 10, 0, true
    self.temperaturedelta, self.temperatureduration = 0, 0
end, nil, { foodtype = food_tag, secondaryfoodtype = food_tag })

component.setters(Edible, { SetOnEatenFn = "oneaten", SetGetHealthFn = "gethealthfn", SetGetSanityFn = "getsanityfn" })

---@return "SPOILED"|"STALE"|false|nil
local function staleness(self, eater)
    local minds = self.degrades_with_spoilage and not (eater and eater.components.eater and eater.components.eater.ignoresspoilage)
    return minds and (self.inst:HasTag("spoiled") and "SPOILED" or self.inst:HasTag("stale") and "STALE")
end

local function aged(self, eater, value, stat)
    local state = value > 0 and staleness(self, eater)
    return state and value * TUNING[state .. "_FOOD_" .. stat] or value
end

---@type fun(self: Edible, eater?: table): number
function Edible:GetHealth(eater)
    return aged(self, eater, component.callback(self, "gethealthfn", eater) or self.healthvalue, "HEALTH")
end

---@type fun(self: Edible, eater?: table): number
function Edible:GetHunger(eater)
    return aged(self, eater, self.hungervalue, "HUNGER") * (component.ask(eater, "foodaffinity", "GetAffinity", self.inst) or 1)
end

---@type fun(self: Edible, eater?: table): number
function Edible:GetSanity(eater)
    local value, state = component.callback(self, "getsanityfn", eater) or self.sanityvalue, staleness(self, eater)
    return state == "SPOILED" and -TUNING.SANITY_SMALL or state and math.min(0, value) or value
end

---@param eater table
function Edible:OnEaten(eater)
    component.callback(self, "oneaten", eater)
    self.inst:PushEvent("oneaten", { eater = eater })
end

function Edible:OnRemoveFromEntity()
    self.foodtype, self.secondaryfoodtype = nil, nil
end

return Edible
