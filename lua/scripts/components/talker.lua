local component = require("dstsim/component")

local LINE_SECONDS = 2.5

---Speech shows as the events `ontalk` and `donetalking`.
---@class Talker
local Talker = Class(function(self, inst)
    self.inst = inst
end)

---@param script string|{ message: string, duration: number? }[]|nil
---@param seconds? number
---@param no_animation? boolean
---@param force? boolean speak even when dead or asleep
function Talker:Say(script, seconds, no_animation, force)
    local inst = self.inst
    local is_silent = IsEntityDead(inst) and not inst:HasTag("playerghost") or component.ask(inst, "sleeper", "IsAsleep")
    if not script or not force and (is_silent or next(self.ignoring or {})) then
        return
    end
    self:ShutUp()
    self.task = inst:StartThread(function()
        for _, line in ipairs(type(script) == "table" and script or { { message = script } }) do
            local speech = { message = line.message, noanim = no_animation, duration = line.duration or seconds or LINE_SECONDS }
            component.callback(self, "ontalkfn", speech)
            inst:PushEvent("ontalk", speech)
            Sleep(speech.duration)
        end
        self:ShutUp()
    end)
end

function Talker:ShutUp()
    if self.task then
        KillThread(self.task)
        self.task = nil
        component.callback(self, "donetalkingfn")
        self.inst:PushEvent("donetalking")
    end
end
Talker.OnRemoveFromEntity = Talker.ShutUp

---@param source? any
function Talker:IgnoreAll(source)
    self.ignoring = MergeMaps(self.ignoring or {}, { [source or self] = true })
end

---@param source? any
function Talker:StopIgnoringAll(source)
    if self.ignoring then
        self.ignoring[source or self] = nil
    end
end

return Talker
