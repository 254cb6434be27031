local component = require("dstsim/component")
local containers = require("containers")

---A client knows a container's shape, but not what is in it.
local Container = Class(function(self, inst)
    self.inst, self._numslots, self.acceptsstacks, self.issidewidget = inst, 0, true, false
    if not TheWorld.ismastersim and rawget(containers.params, inst.prefab) then
        self:WidgetSetup(inst.prefab)
    end
end)

component.setters(Container, { SetNumSlots = "_numslots" })
component.getters(Container, { GetNumSlots = "_numslots", GetWidget = "widget", IsSideWidget = "issidewidget" })

---@type fun(self: table, prefab?: string, data?: table)
function Container:WidgetSetup(prefab, data)
    containers.widgetsetup(self, prefab, data)
end

return Container
