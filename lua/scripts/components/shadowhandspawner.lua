-- Sends shadow hands after fires, and Wavey Jones after boats, at night. Its owner must be the world.

local Firelight = require("systems/firelight")

local MAX_SANITY = 0.75
local GRACE_DAYS = 4
local HANDS_PER_FIRE = 2
local TRIES_PER_HAND = 2
local DEFAULT_LIGHT_RADIUS = 8
local SAFE_VAULT_ROOM = "puzzle2"

local function FullWait()
    return TUNING.SEG_TIME * (4 + 8 * math.random())
end

local function ShortRetry()
    return 5 + 5 * math.random()
end

local function IsSpared(player)
    if player.components.age:GetAge() < GRACE_DAYS * TUNING.TOTAL_DAY_TIME then
        return true
    end
    local vault = TheWorld.components.vaultroommanager
    if vault == nil or not TheWorld.Map:IsPointInVaultRoom(player.Transform:GetWorldPosition()) then
        return false
    end
    local centre = vault:GetVaultCenterMarker()
    local room = centre ~= nil and centre.components.vaultroom
    return room and room:GetCurrentRoomId() == SAFE_VAULT_ROOM
end

local function IsTooSane(player)
    local sanity = player.replica.sanity
    return not sanity:IsInsanityMode() or sanity:GetPercent() > MAX_SANITY
end

local function TemptsWaveyJones(object)
    local parts = object.components
    local can_be_meddled_with = parts.mast or parts.anchor or (parts.fueled and parts.fueled.canbespecialextinguished)
    return object:HasTag("boat_repaired_patch") or (object:HasTag("structure") and can_be_meddled_with)
end

local function FindTemptingBoat(player)
    local boat = player:GetCurrentPlatform()
    if boat ~= nil and boat:HasTag("boat") then
        local x, y, z = boat.Transform:GetWorldPosition()
        for _, object in ipairs(TheSim:FindEntities(x, y, z, boat.components.hull:GetRadius())) do
            if TemptsWaveyJones(object) then
                return boat
            end
        end
    end
end

local function SpawnWaveyJones(_, boat)
    local marker = SpawnPrefab("waveyjones_marker")
    marker.Transform:SetPosition(boat.Transform:GetWorldPosition())
    marker.components.entitytracker:TrackEntity("boat", boat)
    return marker
end

local function IsFirmGround(spot)
    return TheWorld.Map:IsPassableAtPoint(spot:Get()) and not TheWorld.Map:IsPointNearHole(spot)
end

-- One player's timer and live spawns. `crowds` counts the spawns at each fire or boat, over all players.
local Stalker = Class(function(self, world, player, crowds)
    self.world, self.player, self.crowds = world, player, crowds
    self.spawns = 0
end)

function Stalker:Count(spawn, site)
    local function Add(change)
        local crowd = (self.crowds[site] or 0) + change
        self.spawns, self.crowds[site] = self.spawns + change, crowd > 0 and crowd or nil
    end
    Add(1)
    self.world:ListenForEvent("onremove", function()
        Add(-1)
    end, spawn)
end

function Stalker:SendHands(fire, wanted)
    local burnable = fire.components.burnable
    local radius = burnable ~= nil and burnable:GetLargestLightRadius() or DEFAULT_LIGHT_RADIUS
    for _ = 1, wanted * TRIES_PER_HAND do
        local spot = self.spawns < wanted and Firelight.FindDarkSpot(fire, radius, IsFirmGround)
        if spot then
            local hand = SpawnPrefab("shadowhand")
            hand.Transform:SetPosition(spot:Get())
            hand:SetTargetFire(fire)
            self:Count(hand, fire)
        end
    end
end

---@return fun(): number wait gives the delay before the next attempt
function Stalker:Attempt()
    local player = self.player
    if self.spawns > 0 or IsSpared(player) then
        return FullWait
    elseif IsTooSane(player) then
        return ShortRetry
    end

    local boat = FindTemptingBoat(player)
    if boat ~= nil then
        if self.crowds[boat] == nil then
            self:Count(SpawnWaveyJones(self.world, boat), boat)
        end
        return FullWait
    end

    local fire = Firelight.FindFire(player)
    if fire == nil then
        return ShortRetry
    end
    local room = HANDS_PER_FIRE - (self.crowds[fire] or 0)
    if room <= 0 then
        return FullWait
    end
    self:SendHands(fire, math.min(math.random(2), room))
    return self.spawns > 0 and FullWait or ShortRetry
end

function Stalker:Schedule(delay)
    self.due = GetTime() + delay
    self.task = self.player:DoTaskInTime(delay, function()
        self:Schedule(self:Attempt()())
    end)
end

---Runs or pauses the timer. A pause keeps the unspent wait.
---@param running boolean
function Stalker:SetRunning(running)
    if running and self.task == nil then
        self:Schedule(self.unspent or FullWait())
    elseif not running and self.task ~= nil then
        self.task:Cancel()
        self.task, self.unspent = nil, math.max(0, self.due - GetTime())
    end
end

-- Wavey Jones's hands reserve what they go after, so that two never pick the same thing.
local function AddWaveyJonesMethods(world)
    local reserved = {}
    world.spawnwaveyjones = SpawnWaveyJones
    function world.reservewaveyjonestarget(_, target)
        reserved[target] = true
    end
    function world.removewaveyjonestarget(_, target)
        reserved[target] = nil
    end
    function world.checkwaveyjonestarget(_, target)
        if reserved[target] then
            return true
        end
    end
end

---@class ShadowHandSpawner
---@field inst table
return Class(function(self, inst)
    assert(TheWorld.ismastersim, "Shadow Hand Spawner should not exist on client")
    self.inst = inst

    local stalkers, crowds = {}, {}

    local function OnNightChanged(_, is_night)
        for _, stalker in pairs(stalkers) do
            stalker:SetRunning(is_night)
        end
    end

    local function Track(_, player)
        if stalkers[player] == nil then
            if next(stalkers) == nil then
                inst:WatchWorldState("isnight", OnNightChanged)
            end
            stalkers[player] = Stalker(inst, player, crowds)
            stalkers[player]:SetRunning(inst.state.isnight)
        end
    end

    local function Forget(_, player)
        if stalkers[player] ~= nil then
            stalkers[player]:SetRunning(false)
            stalkers[player] = nil
            if next(stalkers) == nil then
                inst:StopWatchingWorldState("isnight", OnNightChanged)
            end
        end
    end

    ---@return string? count of the live spawns; nil if there are none
    function self.GetDebugString()
        local total = 0
        for _, stalker in pairs(stalkers) do
            total = total + stalker.spawns
        end
        if total > 0 then
            return total .. (total == 1 and " shadowhand" or " shadowhands")
        end
    end

    AddWaveyJonesMethods(inst)
    for _, player in ipairs(AllPlayers) do
        Track(inst, player)
    end
    inst:ListenForEvent("ms_playerjoined", Track)
    inst:ListenForEvent("ms_playerleft", Forget)
end)
