local ITEM_TRAVEL_TIME = 3.5

local function RefreshTag(self)
    self.inst:AddOrRemoveTag("teleporter", self:IsActive())
end

---Sends players and items to another teleporter, which is busy until they arrive and then gets `doneteleporting`.
---@class Teleporter
---@field targetTeleporter table?
---@field offset number how far from this end its arrivals are put
---@field onActivate fun(inst: table, traveller: table)?
---@field onActivateByOther fun(inst: table, source: table, traveller: table)?
local Teleporter = Class(function(self, inst)
    self.inst, self.enabled, self.saveenabled = inst, true, true
    self.offset, self.numteleporting = 2, 0
    self.teleportees, self.items = {}, {}
    self.travelcameratime, self.travelarrivetime = 3, 4
end)

---@param destination table? an entity with a teleporter
function Teleporter:Target(destination)
    self.targetTeleporter = destination
    RefreshTag(self)
end

---@return table?
function Teleporter:GetTarget()
    return self.targetTeleporter
end

---@param enabled boolean
function Teleporter:SetEnabled(enabled)
    self.enabled = enabled
    RefreshTag(self)
end

---@return boolean
function Teleporter:IsActive()
    return self.enabled and self.targetTeleporter ~= nil
end

---@return boolean
function Teleporter:GetEnabled()
    return self.enabled
end

---Keeps this end busy for someone who is about to use it, until they are unregistered or removed.
---@param traveller table
function Teleporter:RegisterTeleportee(traveller)
    if self.teleportees[traveller] == nil then
        self.teleportees[traveller] = function()
            self:UnregisterTeleportee(traveller)
        end
        self.inst:ListenForEvent("onremove", self.teleportees[traveller], traveller)
    end
end

---@param traveller table
function Teleporter:UnregisterTeleportee(traveller)
    if self.teleportees[traveller] ~= nil then
        self.inst:RemoveEventCallback("onremove", self.teleportees[traveller], traveller)
        self.teleportees[traveller] = nil
    end
end

---@return boolean busy whether someone is on the way here, or about to leave
function Teleporter:IsBusy()
    return self.numteleporting > 0 or next(self.teleportees) ~= nil
end

---@return boolean
function Teleporter:IsTargetBusy()
    local destination = self.targetTeleporter and self.targetTeleporter.components.teleporter
    return destination ~= nil and destination:IsBusy()
end

local function Move(traveller, spot)
    if traveller.Physics ~= nil then
        traveller.Physics:Teleport(spot:Get())
    elseif traveller.Transform ~= nil then
        traveller.Transform:SetPosition(spot:Get())
    end
end

---Moves an entity to the far end at once.
---@param traveller table
function Teleporter:Teleport(traveller)
    local destination = self.targetTeleporter
    local spot, radius = destination:GetPosition(), destination.components.teleporter.offset
    local offset = radius ~= 0 and FindWalkableOffset(spot, 2 * math.pi * math.random(), radius, 8, true)
    Move(traveller, offset and spot + offset or spot)
end

local function Expect(self, traveller, delay, on_arrival)
    self.numteleporting = self.numteleporting + 1
    self.inst:DoTaskInTime(delay, function()
        local arrived = traveller:IsValid() and traveller or nil
        if arrived ~= nil then
            on_arrival()
        end
        self.numteleporting = self.numteleporting - 1
        self.inst:PushEvent("doneteleporting", arrived)
    end)
end

local function Toss(item)
    if item.Physics ~= nil then
        local angle, speed, lift = 2 * math.pi * math.random(), 5 + 0.5 * math.random(), 15 + 1.5 * math.random()
        item.Physics:SetVel(speed * math.cos(angle), lift, speed * math.sin(angle))
    end
end

---Keeps an item out of the world, and in this end's save, until it is thrown out here.
---@param item table
function Teleporter:ReceiveItem(item)
    self.items[item] = true
    item:RemoveFromScene()
    self.inst:AddChild(item)
    item.Transform:SetPosition(0, 0, 0)
    Expect(self, item, ITEM_TRAVEL_TIME, function()
        self.items[item] = nil
        self.inst:RemoveChild(item)
        item:ReturnToScene()
        Move(item, self.inst:GetPosition())
        Toss(item)
    end)
end

---@param player table
function Teleporter:ReceivePlayer(player)
    Expect(self, player, self.travelarrivetime, function()
        local arrival_state = player.sg ~= nil and player.sg.statemem.teleportarrivestate
        if arrival_state then
            player.sg:GoToState(arrival_state)
        end
    end)
end

---Sends an entity through, with its followers.
---@param traveller table
---@return boolean sent
function Teleporter:Activate(traveller)
    if not self:IsActive() then
        return false
    end
    local destination = self.targetTeleporter
    local far_end = destination.components.teleporter
    if self.onActivate ~= nil then
        self.onActivate(self.inst, traveller)
    end
    if far_end.onActivateByOther ~= nil then
        far_end.onActivateByOther(destination, self.inst, traveller)
    end

    self:Teleport(traveller)
    if traveller:HasTag("player") then
        far_end:ReceivePlayer(traveller)
    elseif traveller.components.inventoryitem ~= nil then
        far_end:ReceiveItem(traveller)
    end
    local leader = traveller.components.leader
    for follower in pairs(leader and leader.followers or {}) do
        self:Teleport(follower)
    end
    return true
end

function Teleporter:OnRemoveFromEntity()
    self.inst:RemoveTag("teleporter")
end

---@return table data
---@return integer[] references
function Teleporter:OnSave()
    local guid = self.saveenabled and self.targetTeleporter and self.targetTeleporter.GUID or nil
    local items = {}
    for item in pairs(self.items) do
        items[#items + 1] = item:IsValid() and item.persists and item:GetSaveRecord() or nil
    end
    return { target = guid, items = items }, { guid }
end

---@param data table
---@param loaded table?
function Teleporter:OnLoad(data, loaded)
    for _, record in ipairs(data.items or {}) do
        local item = SpawnSaveRecord(record, loaded)
        if item ~= nil then
            self:ReceiveItem(item)
        end
    end
end

---@param loaded table<integer, { entity: table }> the new entities by their old GUIDs
---@param data table?
function Teleporter:LoadPostPass(loaded, data)
    local record = data and loaded[data.target]
    if record and record.entity.components.teleporter ~= nil then
        self:Target(record.entity)
    end
end

return Teleporter
