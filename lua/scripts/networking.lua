-- What the engine calls as players come and go.

local saves = require("dstsim/saves")

AllPlayers = {}

SerializeUserSession = saves.SavePlayer

---@param source string
---@return table record, string prefab
function ParseUserSessionData(source)
    local record = saves.ParsePlayer(source)
    return record, record.prefab
end

---@param guid number a player who has never been in this world
function SpawnNewPlayerOnServerFromSim(guid)
    local player = Ents[guid]
    TheWorld:PushEvent("ms_newplayerspawned", player)
    player:OnNewSpawn()
end

---@param record table
---@param guid number
---@return userdata? classified
function ResumeExistingUserSession(record, guid)
    local player = Ents[guid]
    player.Physics:Teleport(record.x or 0, 0, record.z or 0)
    player:SetPersistData(record.data or {})
    return player.player_classified.entity
end

---@param guid number
function OnPlayerLeave(guid)
    local player = Ents[guid]
    if player and TheWorld.ismastersim then
        TheWorld:PushEvent("ms_playerdisconnected", { player = player, wasExpected = true })
        TheWorld:PushEvent("ms_playerdespawn", player)
        player:OnDespawn()
        SerializeUserSession(player)
        player:Remove()
    end
end
