-- Time, entities and players.
local sim, host = ...

local function check_seconds(seconds, name)
    if type(seconds) ~= "number" or not (seconds >= 0 and seconds < math.huge) then
        error(("sim.%s needs a number of seconds, 0 or more, but got %s"):format(name, tostring(seconds)), 3)
    end
end

local function check_prefab(prefab, name)
    if type(prefab) ~= "string" then
        error(("sim.%s needs the name of a prefab, but got %s"):format(name, tostring(prefab)), 3)
    end
end

local function check_point(x, z, name)
    if type(x) ~= "number" or type(z) ~= "number" then
        error(("sim.%s needs numbers for x and z, but got %s and %s"):format(name, tostring(x), tostring(z)), 3)
    end
end

--- Runs that much game time, at 30 ticks a second.
---@param seconds number
function sim.advance(seconds)
    check_seconds(seconds, "advance")
    host.advance(seconds)
end

--- Runs a number of ticks, or one.
---@param count? integer
function sim.tick(count)
    count = count or 1
    if type(count) ~= "number" or not (count >= 0 and count < math.huge) then
        error("sim.tick needs a number of ticks, 0 or more, but got " .. tostring(count), 2)
    end
    host.advance(count * FRAMES)
end

--- Makes the next calls of `math.random` by mods on the server fall at one end of their range, as they do once in a thousand.
---@param which "low"|"high"
---@param count? integer how many calls; 30 by default
function sim.rig_rolls(which, count)
    count = count or 30
    if which ~= "low" and which ~= "high" then
        error('sim.rig_rolls needs "low" or "high", but got ' .. tostring(which), 2)
    elseif type(count) ~= "number" or count < 0 or count % 1 ~= 0 then
        error("sim.rig_rolls needs a whole number of rolls, 0 or more, but got " .. tostring(count), 2)
    end
    host.rig_rolls(which, count)
end

--- Runs the world until `condition` gives a true value, and returns that value and the seconds that it took.
--- It is an error if `timeout` seconds of game time pass first.
---@generic T
---@param condition fun(): T
---@param timeout? number 60 by default
---@return T value
---@return number seconds
function sim.wait_until(condition, timeout)
    if type(condition) ~= "function" then
        error("sim.wait_until needs a function, but got " .. tostring(condition), 2)
    end
    timeout = timeout or 60
    check_seconds(timeout, "wait_until")
    local ticks = 0
    while true do
        local value = condition()
        if value then
            return value, ticks * FRAMES
        elseif ticks * FRAMES >= timeout then
            error(("sim.wait_until: the condition was still false after %g s of game time"):format(timeout), 2)
        end
        host.advance(FRAMES)
        ticks = ticks + 1
    end
end

--- Moves an entity to a point on the ground.
---@param inst table
---@param x number
---@param z number
function sim.place(inst, x, z)
    check_point(x, z, "place")
    if inst.Physics ~= nil then
        inst.Physics:Teleport(x, 0, z)
    elseif inst.Transform ~= nil then
        inst.Transform:SetPosition(x, 0, z)
    end
end

--- Spawns a prefab at a point, or at the origin. With no player near, it falls asleep, as in the game.
---@param prefab string
---@param x? number
---@param z? number
---@return table inst
function sim.spawn(prefab, x, z)
    check_prefab(prefab, "spawn")
    x, z = x or 0, z or 0
    check_point(x, z, "spawn")
    local exists = PrefabExists(prefab:lower())
    local inst = SpawnPrefab(prefab)
    host.stop_if_troubled()
    if inst == nil then
        error((exists and "the prefab '%s' made no entity" or "there is no prefab named '%s'"):format(prefab), 2)
    end
    if inst:IsValid() and inst.Transform ~= nil then
        inst.Transform:SetPosition(x, 0, z)
    end
    return inst
end

--- Joins a player: at the origin of a flat world, or else at the portal. A `userid` that has left gets its player back.
---@param character? string "wilson" by default
---@param options? { userid?: string, name?: string, admin?: boolean }
---@return table player
function sim.join(character, options)
    character = character or "wilson"
    check_prefab(character, "join")
    host.check_options(options or {}, { userid = "string", name = "string", admin = "boolean" }, "sim.join")
    local player = host.join(character, options)
    host.stop_if_troubled()
    return player
end
