-- When a stategraph runs its timelines, time-outs and handlers. Times are in ticks.

sim.join()
local start = GetTick()
local function logger(text)
    return function()
        print(GetTick() - start, text)
    end
end

package.loaded["stategraphs/SGprobe"] = StateGraph("probe", {
    State({ name = "idle", tags = { "idle" }, onenter = logger("enter idle") }),
    State({
        name = "work",
        tags = { "busy", "private" },
        onenter = function(inst, seconds)
            inst.sg.statemem.seen = true
            inst.sg:SetTimeout(seconds)
        end,
        timeline = { FrameEvent(5, logger("frame 5")), TimeEvent(0, logger("frame 0")), FrameEvent(2, logger("frame 2")) },
        ontimeout = function(inst)
            inst.sg:GoToState("idle")
        end,
        onexit = logger("exit work"),
        events = {
            EventHandler("poke", logger("state heard poke")),
            EventHandler("secret", function()
                return true
            end),
        },
    }),
    State({
        name = "watch",
        onenter = function(inst)
            inst.sg:SetTimeout(4.5 * FRAMES)
        end,
        onupdate = logger("update"),
        ontimeout = function(inst)
            inst.sg:GoToState("idle")
        end,
    }),
}, { EventHandler("poke", logger("graph heard poke")), EventHandler("secret", logger("graph heard secret")) }, "idle")

local inst = CreateEntity()
inst.entity:AddTransform()
inst:SetStateGraph("SGprobe")
sim.tick(2)
for _, frames in ipairs({ 10, 10.5 }) do
    start = GetTick()
    inst.sg:GoToState("work", frames * FRAMES)
    print(inst:HasTag("busy"), inst:HasTag("idle"), inst:HasTag("private"), inst.sg:HasAnyStateTag("private", "idle"))
    sim.tick(20)
end
print(inst.sg.statemem.seen, inst.sg.currentstate.name, inst.sg.laststate.name)

start = GetTick()
inst.sg:GoToState("work", 1)
sim.tick(6)
inst:PushEvent("poke")
inst:PushEvent("secret")
print("pushed")
sim.tick()
inst:PushEvent("poke")
inst.sg:GoToState("watch")
sim.tick(8)
