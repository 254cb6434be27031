-- Entities, events, tasks, threads and updating components. Times are in ticks since the last mark.

local start
local function mark(title)
    start = GetTick()
    print("# " .. title)
end
local function log(...)
    print(GetTick() - start, ...)
end
local function entity(x, z)
    local inst = CreateEntity()
    inst.entity:AddTransform():SetPosition(x or 0, 0, z or 0)
    return inst
end
sim.join()

mark("tags and geometry")
local a, b = entity(), entity(3, -4)
a:AddTag("one")
a:AddOrRemoveTag("two", true)
log(a:HasTags({ "one", "two" }), a:HasAllTags("one", "three"), a:HasOneOfTags({ "three", "two" }), a:HasAnyTag("three"))
log(a:GetDistanceSqToInst(b), a:IsNear(b, 5), a:IsNear(b, 5.01), ("%.2f"):format(a:GetAngleToPoint(b:GetPosition())))
log(a:GetPhysicsRadius(7), a.persists, a:IsInLimbo(), a:IsNearPlayer(1), a:IsOnValidGround(), a:IsOnOcean(), a:GetCurrentPlatform())

mark("events")
local function heard(source, data)
    log("heard", source == b, data)
end
a:ListenForEvent("ping", heard, b)
a:ListenForEvent("ping", heard, b)
b:PushEvent("ping", "twice")
log(#b.event_listeners.ping[a], #a.event_listening.ping[b])
a:RemoveEventCallback("ping", heard, b)
b:PushEvent("ping", "unheard")
a:ListenForEvent("ping", heard, b)
a:Remove()
b:PushEvent("ping", "unheard")
log(a:IsValid(), Ents[a.GUID], (b.event_listeners.ping or {})[a])

mark("tasks")
b:DoTaskInTime(0, function(inst, ...)
    log("next tick", inst == b, ...)
end, "x", "y")
local task = b:DoTaskInTime(0.5, function()
    log("half a second")
end)
log(("%.3f"):format(GetTaskRemaining(task)), b.pendingtasks[task], task.period)
b:DoTaskInTime(0.2, log):Cancel()
local runs, periodic = 0, nil
periodic = b:DoPeriodicTask(0.25, function()
    runs = runs + 1
    log("periodic")
    return runs == 3 and periodic:Cancel()
end, 0.11)
sim.advance(1.5)
log(GetTaskRemaining(task), next(b.pendingtasks))

mark("threads")
b:StartThread(function()
    log("started")
    Sleep(0.31)
    log("slept")
    Yield()
    log("yielded")
    Sleep(5)
    log("never")
end)
sim.advance(1)
b:KillTasks()
sim.advance(5)

mark("updating")
local frames = 0
local counter = {
    OnUpdate = function()
        frames = frames + 1
    end,
}
b:StartUpdatingComponent(counter)
sim.tick(5)
b:StopUpdatingComponent(counter)
sim.tick(5)
log(frames)

mark("limbo, children and removal")
local child = entity(1, 0)
b:AddChild(child)
for _, event in ipairs({ "enterlimbo", "exitlimbo", "onremove", "entitysleep", "entitywake" }) do
    b:ListenForEvent(event, function()
        log(event, b:IsValid())
    end)
end
b:RemoveFromScene()
log(b:IsInLimbo(), b:HasTag("INLIMBO"), b.entity:IsVisible(), child:GetPosition())
b:ReturnToScene()
sim.place(b, 200, 0)
sim.tick(2)
log(b:IsAsleep())
sim.place(b, 0, 0)
sim.tick(2)
function b.OnRemoveEntity()
    log("OnRemoveEntity", child:IsValid())
end
b:Remove()

mark("timer and saved data")
local saver = entity()
saver:AddComponent("timer"):StartTimer("egg", 10.01)
function saver.OnSave(_, data)
    data.colour = "red"
end
sim.advance(4)
local loader = entity()
loader:AddComponent("timer")
loader:ListenForEvent("timerdone", function(_, data)
    print("timerdone", data.name)
end)
function loader.OnLoad(_, data)
    print(data.colour, ("%.1f"):format(loader.components.timer:GetTimeLeft("egg")))
end
loader:SetPersistData((saver:GetPersistData()))
loader:LongUpdate(5)
print(("%.1f"):format(loader.components.timer:GetTimeLeft("egg")))
sim.advance(2)
