local component = require("dstsim/component")

---@class PeriodicSpawner
local PeriodicSpawner = Class(function(self, inst)
    self.inst, self.basetime, self.randtime = inst, 40, 60
end)

component.setters(PeriodicSpawner, {
    SetPrefab = "prefab",
    SetRandomTimes = "basetime randtime",
    SetDensityInRange = "range density",
    SetMinimumSpacing = "spacing",
    SetOnSpawnFn = "onspawn",
    SetSpawnTestFn = "spawntest",
})

local function count_near(inst, prefab, range)
    local count, x, y, z = 0, inst.Transform:GetWorldPosition()
    for _, other in ipairs(TheSim:FindEntities(x, y, z, range, nil, { "INLIMBO" })) do
        count = count + (other.prefab == prefab and 1 or 0)
    end
    return count
end

---@type fun(self: PeriodicSpawner, prefab?: string): boolean
function PeriodicSpawner:TrySpawn(prefab)
    local inst = self.inst
    prefab = prefab or FunctionOrValue(self.prefab, inst)
    if not prefab or self.spawntest and not self.spawntest(inst) then
        return false
    elseif self.density and count_near(inst, prefab, self.range) >= self.density or count_near(inst, prefab, self.spacing or -1) > 0 then
        return false
    end
    local spawned = SpawnPrefab(prefab)
    spawned.Transform:SetPosition(inst.Transform:GetWorldPosition())
    component.callback(self, "onspawn", spawned)
    return true
end

---@param seconds? number until the first spawn
function PeriodicSpawner:Start(seconds)
    component.replace_task(self, "task", self.inst:DoTaskInTime(seconds or self.basetime + self.randtime * math.random(), function()
        self:Start()
        self:TrySpawn()
    end))
end

function PeriodicSpawner:Stop()
    component.replace_task(self, "task")
end
PeriodicSpawner.OnRemoveFromEntity = PeriodicSpawner.Stop

return PeriodicSpawner
