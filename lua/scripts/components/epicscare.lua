---Frightens the living creatures nearby, by pushing `epicscare` on them.
---@class EpicScare
local EpicScare = Class(function(self, inst)
    self.inst, self.range, self.defaultduration = inst, 15, 5
    self.scareexcludetags, self.scareoneoftags = { "epic", "INLIMBO" }, { "_combat", "locomotor" }
end)

---@param range number
function EpicScare:SetRange(range)
    self.range = range
end

---@param seconds number
function EpicScare:SetDefaultDuration(seconds)
    self.defaultduration = seconds
end

---@param seconds number?
function EpicScare:Scare(seconds)
    local x, y, z = self.inst.Transform:GetWorldPosition()
    local scare = { scarer = self.inst, duration = seconds or self.defaultduration }
    for _, creature in ipairs(TheSim:FindEntities(x, y, z, self.range, nil, self.scareexcludetags, self.scareoneoftags)) do
        local health = creature.components.health
        if creature ~= self.inst and creature.entity:IsVisible() and (health == nil or not health:IsDead()) then
            creature:PushEvent("epicscare", scare)
        end
    end
end

return EpicScare
