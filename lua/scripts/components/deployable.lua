local component = require("dstsim/component")

---An item that is put down to become something else.
---@class Deployable
local Deployable = component.tagging("deployable", function(self)
    self.mode, self.spacing = DEPLOYMODE.DEFAULT, DEPLOYSPACING.DEFAULT
end)

component.setters(Deployable, { SetDeployMode = "mode", SetDeploySpacing = "spacing", SetUseGridPlacer = "usegridplacer" })
component.getters(Deployable, { GetDeployMode = "mode" })

---Only the ground is looked at, not what stands near.
---@param point Vector3
---@return boolean
function Deployable:CanDeploy(point)
    local needs = self.mode == DEPLOYMODE.WATER and "IsOceanAtPoint" or "IsPassableAtPoint"
    return self.mode ~= DEPLOYMODE.NONE and TheWorld.Map[needs](TheWorld.Map, point:Get())
end

---@type fun(self: Deployable, point: Vector3, deployer: table, rotation?: number): boolean
function Deployable:Deploy(point, deployer, rotation)
    if not self:CanDeploy(point) then
        return false
    end
    component.callback(self, "ondeploy", point, deployer, rotation or 0)
    deployer:PushEvent("deployitem", { prefab = self.inst.prefab })
    return true
end

return Deployable
