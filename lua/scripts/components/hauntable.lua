local component = require("dstsim/component")

---@class Hauntable
local Hauntable = Class(function(self, inst)
    self.inst = inst
    self.haunted, self.panic = false, false
end, nil, { haunted = component.flag_tag("haunted") })

component.setters(Hauntable, { SetOnHauntFn = "onhaunt", SetOnUnHauntFn = "onunhaunt", SetHauntValue = "hauntvalue" })

---@param seconds? number
function Hauntable:Panic(seconds)
    self.panic = true
    component.replace_task(self, "panictask", self.inst:DoTaskInTime(seconds or 3, function()
        self.panic = false
    end))
end

---@param ghost table
function Hauntable:DoHaunt(ghost)
    local inst = self.inst
    if not self.onhaunt or self.onhaunt(inst, ghost) then
        self.haunted = true
        component.replace_task(self, "task", inst:DoTaskInTime(self.cooldown or TUNING.HAUNT_COOLDOWN_MEDIUM, function()
            self.haunted = false
            component.callback(self, "onunhaunt")
        end))
    end
    inst:PushEvent("haunted")
end

return Hauntable
