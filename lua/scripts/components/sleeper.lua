local component = require("dstsim/component")

local function is_disturbed(inst)
    return component.ask(inst, "combat", "HasTarget") or component.ask(inst, "burnable", "IsBurning")
        or component.ask(inst, "freezable", "IsFrozen")
end

local function is_bedtime(inst)
    return inst.components.sleeper.nocturnal and TheWorld.state.isday or not inst.components.sleeper.nocturnal and TheWorld.state.isnight
end

---@type fun(inst: table): boolean
function DefaultSleepTest(inst)
    return is_bedtime(inst) and not is_disturbed(inst)
end

---@type fun(inst: table): boolean
function DefaultWakeTest(inst)
    return not DefaultSleepTest(inst)
end

local function test_every(self, period, first_delay)
    component.replace_task(self, "testtask", self.inst:DoPeriodicTask(period, function(inst)
        local test = self.isasleep and self.waketestfn or not self.isasleep and self.sleeptestfn
        return test and test(inst) and self[self.isasleep and "WakeUp" or "GoToSleep"](self)
    end, first_delay))
end

---Sleeps at night, or when put to sleep. This is not the engine's sleep of entities far from players.
---@class Sleeper
local Sleeper = component.tagging("sleeper", function(self, inst)
    self.isasleep, self.sleepiness, self.resistance, self.testperiod = false, 0, 1, 4
    self.sleeptestfn, self.waketestfn = DefaultSleepTest, DefaultWakeTest
    test_every(self, self.testperiod)
    for _, event in ipairs({ "attacked", "onignite", "newcombattarget" }) do
        inst:ListenForEvent(event, function()
            self:WakeUp()
        end)
    end
end)

component.setters(Sleeper, {
    SetResistance = "resistance",
    SetSleepTest = "sleeptestfn",
    SetWakeTest = "waketestfn",
    SetNocturnal = "nocturnal",
})
component.getters(Sleeper, { IsAsleep = "isasleep" })

---@type fun(self: Sleeper, amount: number, seconds?: number)
function Sleeper:AddSleepiness(amount, seconds)
    self.sleepiness = self.sleepiness + amount
    if self.isasleep or self.sleepiness >= self.resistance then
        self:GoToSleep(seconds)
    end
end

---@param seconds? number the least time before it may wake by itself
function Sleeper:GoToSleep(seconds)
    local inst, was_asleep = self.inst, self.isasleep
    if IsEntityDead(inst) or not inst.entity:IsVisible() then
        return
    end
    self.isasleep = true
    inst:StopBrain("sleeper")
    component.ask(inst, "combat", "SetTarget", nil)
    component.ask(inst, "locomotor", "Stop")
    test_every(self, self.testperiod, seconds)
    if not was_asleep then
        inst:PushEvent("gotosleep")
    end
end

function Sleeper:WakeUp()
    if self.isasleep and not IsEntityDead(self.inst) then
        self.isasleep, self.sleepiness = false, 0
        self.inst:RestartBrain("sleeper")
        self.inst:PushEvent("onwakeup")
    end
end

function Sleeper:OnRemoveFromEntity()
    self:WakeUp()
    self.inst:RemoveTag("sleeper")
    component.replace_task(self, "testtask")
end

return Sleeper
