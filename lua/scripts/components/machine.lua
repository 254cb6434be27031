local component = require("dstsim/component")

---@class Machine
local Machine = Class(function(self, inst)
    self.inst = inst
    self.ison, self.oncooldown, self.enabled, self.cooldowntime = false, false, true, 3
end, nil, { ison = component.flag_tag("turnedon"), oncooldown = component.flag_tag("cooldown"), enabled = component.flag_tag("enabled") })

component.getters(Machine, { IsOn = "ison" })

local function switch(self, on)
    self.oncooldown = self.cooldowntime > 0
    component.replace_task(self, "cooldowntask", self.inst:DoTaskInTime(self.cooldowntime, function()
        self.oncooldown = false
    end))
    component.callback(self, on and "turnonfn" or "turnofffn")
    self.ison = on
    self.inst:PushEvent(on and "machineturnedon" or "machineturnedoff")
end

function Machine:TurnOn()
    switch(self, true)
end

function Machine:TurnOff()
    switch(self, false)
end

function Machine:OnSave()
    return { ison = self.ison }
end

function Machine:OnLoad(data)
    switch(self, data.ison == true)
end

return Machine
