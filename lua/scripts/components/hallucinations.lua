-- Spawns harmless apparitions round the local player as their sanity falls. Its owner must be the world.

local Firelight = require("systems/firelight")

local EYES_MAX_LIGHT = 0.05
local WATCHER_DISTANCE = 27

local function Around(player, distance)
    local x, _, z = player.Transform:GetWorldPosition()
    local angle = 2 * math.pi * math.random()
    return Vector3(x + distance * math.cos(angle), 0, z - distance * math.sin(angle))
end

local function OneSecond()
    return 1
end

local function OneToThreeSeconds()
    return 1 + 2 * math.random()
end

-- `caps` pairs a sanity with how many may exist at or below it, lowest sanity first.
-- `Place` gives a spot and perhaps something to face, or nil and the delay before the next try.
local KINDS = {
    {
        prefab = "creepyeyes",
        night_only = true,
        first_within = 20,
        interval = 5,
        variance = 2.5,
        caps = { { 0.2, 6 }, { 0.4, 4 }, { 0.6, 2 } },
        RetryAtCap = OneSecond,
        Place = function(player)
            local spot = Around(player, 5 + 10 * math.random())
            if TheSim:GetLightAtPoint(spot:Get()) > EYES_MAX_LIGHT then
                return nil, 0
            end
            return spot
        end,
    },
    {
        prefab = "shadowwatcher",
        night_only = true,
        first_within = 10,
        interval = 30,
        variance = 15,
        caps = { { 0.3, 2 }, { 0.5, 1 } },
        RetryAtCap = OneToThreeSeconds,
        Place = function(player)
            local fire = Firelight.FindFire(player)
            local spot = fire and Firelight.FindDarkSpot(fire, WATCHER_DISTANCE)
            if spot == nil then
                return nil, OneToThreeSeconds()
            end
            return spot, fire
        end,
    },
    {
        prefab = "shadowskittish",
        first_within = 20,
        interval = 10,
        variance = 5,
        caps = { { 0.2, 8 }, { 0.4, 6 }, { 0.8, 4 } },
        RetryAtCap = OneSecond,
        Place = function(player)
            return Around(player, 15)
        end,
    },
}

-- The timer and head count of one kind of apparition.
local Haunting = Class(function(self, world, kind)
    self.world, self.kind, self.count = world, kind, 0
end)

function Haunting:FirstDelay()
    return self.kind.first_within * math.random()
end

function Haunting:Cap()
    local sanity = self.player.replica.sanity
    local fraction = sanity:IsInsanityMode() and sanity:GetPercent() or 1
    for _, band in ipairs(self.kind.caps) do
        if fraction <= band[1] then
            return band[2]
        end
    end
end

function Haunting:Spawn(spot, facing)
    local apparition = SpawnPrefab(self.kind.prefab)
    apparition.Transform:SetPosition(spot:Get())
    if facing ~= nil then
        apparition:FacePoint(facing:GetPosition())
    end
    self.count = self.count + 1
    self.world:ListenForEvent("onremove", function()
        self.count = math.max(0, self.count - 1)
    end, apparition)
end

---@return number seconds until the next attempt
function Haunting:Attempt()
    local kind, cap = self.kind, self:Cap()
    if cap == nil then
        return self:FirstDelay()
    elseif self.count >= cap then
        return kind.RetryAtCap()
    end
    local spot, facing_or_delay = kind.Place(self.player)
    if spot == nil then
        return facing_or_delay
    end
    self:Spawn(spot, facing_or_delay)
    return kind.interval + kind.variance * math.random()
end

function Haunting:Schedule(delay)
    self.task = self.world:DoTaskInTime(delay, function()
        self:Schedule(self:Attempt())
    end)
end

---@param player table? whom to haunt; nil stops the attempts
function Haunting:SetVictim(player)
    self.player = player
    if player ~= nil and self.task == nil then
        self:Schedule(self:FirstDelay())
    elseif player == nil and self.task ~= nil then
        self.task:Cancel()
        self.task = nil
    end
end

---@class Hallucinations
---@field inst table
return Class(function(self, inst)
    self.inst = inst

    local player
    local hauntings = {}
    for index, kind in ipairs(KINDS) do
        hauntings[index] = Haunting(inst, kind)
    end

    local function Refresh()
        local is_dark = player ~= nil and inst.state.isnight and not inst.state.isfullmoon and not CanEntitySeeInDark(player)
        for _, haunting in ipairs(hauntings) do
            haunting:SetVictim((is_dark or not haunting.kind.night_only) and player or nil)
        end
    end

    local function SetPlayer(new_player)
        if player ~= nil then
            inst:RemoveEventCallback("nightvision", Refresh, player)
            inst:StopWatchingWorldState("isnight", Refresh)
            inst:StopWatchingWorldState("isfullmoon", Refresh)
        end
        player = new_player
        if player ~= nil then
            inst:ListenForEvent("nightvision", Refresh, player)
            inst:WatchWorldState("isnight", Refresh)
            inst:WatchWorldState("isfullmoon", Refresh)
        end
        Refresh()
    end

    inst:ListenForEvent("playeractivated", function(_, activated)
        if activated ~= player then
            SetPlayer(activated)
        end
    end)
    inst:ListenForEvent("playerdeactivated", function(_, deactivated)
        if deactivated == player then
            SetPlayer(nil)
        end
    end)

    ---@return string
    function self.GetDebugString()
        local counts = {}
        for index, haunting in ipairs(hauntings) do
            counts[index] = (" %d %s"):format(haunting.count, haunting.kind.prefab)
        end
        return table.concat(counts, ", ")
    end
end)
