-- Writes down, frame by frame, what a creature does. Every random draw is pinned, so both libraries can agree exactly.
local tracing = {}

local NATIVE_CALLS = {
    AnimState = "PlayAnimation PushAnimation",
    SoundEmitter = "PlaySound KillSound",
    Transform = "SetFourFaced SetEightFaced",
}
local EVENTS = "newstate attacked knockback epicscare invincibletoggle loot_prefab_spawned despawn newcombattarget onremove"

local player = sim.join("wilson")
sim.place(player, 0, 50)
-- Nobody attacks until a whole attack period has passed since the world began.
sim.advance(16)

local on_call = function() end
for class, methods in pairs(NATIVE_CALLS) do
    for method in methods:gmatch("%S+") do
        local original = _G[class][method]
        _G[class][method] = function(self, name, ...)
            on_call(self, class, method .. (name and " " .. name or ""))
            return original(self, name, ...)
        end
    end
end

local function pin_random(share)
    rawset(math, "random", function(low, high)
        if low == nil then
            return share
        end
        low, high = high and low or 1, high or low
        return low + math.floor(share * (high - low + 1))
    end)
end

local function detail(data)
    local value = data and (data.statename or data.damage or data.strengthmult or data.loot and data.loot.prefab or data.invincible)
    return value ~= nil and " " .. tostring(value) or ""
end

local function condition_of(inst)
    local tags = table.getkeys(inst.sg.tags)
    table.sort(tags)
    return {
        tags = table.concat(tags, " "),
        speed = ("%.2f"):format((inst.Physics:GetMotorVel())),
        saved = tostring(inst.persists),
        visible = tostring(inst.entity:IsVisible()),
    }
end

local function spawn_victim(x)
    local victim = CreateEntity()
    victim.entity:AddTransform():SetPosition(x, 0, 0)
    victim:AddTag("animal")
    victim:AddComponent("health"):SetMaxHealth(50000)
    victim:AddComponent("combat")
    return victim
end

local function clear_stage()
    for _, inst in ipairs(TheSim:FindEntities(0, 0, 0, 45)) do
        if inst:IsValid() and inst.Network ~= nil and inst ~= TheWorld.net and inst.entity:GetParent() == nil then
            inst:Remove()
        end
    end
end

---@class TracePlan
---@field prefab string
---@field distance number from the creature to its victim
---@field frames integer
---@field brief boolean? only events, for long traces
---@field prepare fun(inst: table)? runs before the trace begins
---@field start fun(inst: table, victim: table)
---@field each_frame fun(victim: table, frame: integer)?

---Prints a title, then a line for each frame on which something happens.
---@param title string
---@param plan TracePlan
function tracing.trace(title, plan)
    pin_random(0.3)
    local inst, victim, notes = sim.spawn(plan.prefab, 0, 0), spawn_victim(plan.distance), {}
    if plan.prepare then
        plan.prepare(inst)
    end
    for event in EVENTS:gmatch("%S+") do
        for who, source in pairs({ [""] = inst, ["victim "] = victim }) do
            source:ListenForEvent(event, function(_, data)
                notes[#notes + 1] = who .. event .. detail(data)
            end)
        end
    end
    on_call = function(native, class, text)
        notes[#notes + 1] = not plan.brief and native == inst[class] and text or nil
    end

    print("== " .. plan.prefab .. ": " .. title)
    local before = condition_of(inst)
    plan.start(inst, victim)
    for frame = 0, plan.frames do
        local now = not plan.brief and inst:IsValid() and condition_of(inst) or before
        for aspect, value in pairs(now) do
            notes[#notes + 1] = value ~= before[aspect] and aspect .. "=" .. value or nil
        end
        if #notes > 0 then
            table.sort(notes)
            print(frame .. ": " .. table.concat(notes, "; "))
        end
        before, notes = now, {}
        if plan.each_frame then
            plan.each_frame(victim, frame)
        end
        sim.tick()
    end
    victim:Remove()
    inst:Remove()
    clear_stage()
end

return tracing
