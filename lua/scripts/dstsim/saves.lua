-- Writes the world as Lua source, and builds it again from that.

local host = require("dstsim/host")
local terrain = require("dstsim/terrain")

local FORMAT_VERSION = 1
---Where a client keeps the world that it was sent on joining.
local CLIENT_COPY = "server_temp/server_save"

local saves = {}

local function parse(source)
    local ok, data = RunInSandbox(source)
    assert(ok and data.version == FORMAT_VERSION, "The saved data is damaged, or is not from the built-in library")
    return data
end

local function is_saved(inst)
    return inst.persists and inst.prefab and inst.Transform and not inst.entity:GetParent()
end

---@param callback? function
function saves.SaveWorld(callback)
    local records = {}
    for guid, inst in sorted_pairs(Ents) do
        if is_saved(inst) then
            host.isolate(function()
                records[#records + 1] = MergeMaps((inst:GetSaveRecord()), { id = guid })
            end)
        end
    end
    for _, player in ipairs(AllPlayers) do
        SerializeUserSession(player)
    end
    local world = { world = TheWorld:GetPersistData(), network = TheWorld.net:GetPersistData(), records = records }
    world.version, world.map = FORMAT_VERSION, terrain.Save()
    TheNet:SerializeWorldSession(DataDumper(world), TheNet:GetSessionIdentifier(), false, callback or function() end)
end

---Restores the world's components and spawns the saved entities.
---@param save? table
function saves.Populate(save)
    if not save then
        return
    end
    local loaded = {}
    POPULATING = true
    TheWorld:SetPersistData(save.world)
    TheWorld.net:SetPersistData(save.network)
    for _, record in ipairs(save.records) do
        host.isolate(SpawnSaveRecord, record, loaded)
    end
    for _, record in ipairs(save.records) do
        local inst = loaded[record.id] and loaded[record.id].entity
        if inst and inst:IsValid() then
            host.isolate(inst.LoadPostPass, inst, loaded, record.data)
        end
    end
    TheWorld:LoadPostPass(loaded, save.world)
    TheWorld.net:LoadPostPass(loaded, save.network)
    POPULATING = false
end

---Leaves the map where joining clients fetch it.
function saves.PublishMap()
    TheSim:SetPersistentString(CLIENT_COPY, DataDumper({ version = FORMAT_VERSION, map = terrain.Save() }), false)
end

---@return table? save
function saves.ReadWorld()
    local file, save = TheNet:GetIsServer() and TheNet:GetWorldSessionFile(TheNet:GetSessionIdentifier()) or CLIENT_COPY, nil
    TheSim:GetPersistentString(file, function(found, source)
        save = found and parse(source) or nil
    end)
    return save
end

---@param player table
function saves.SavePlayer(player)
    local record = MergeMaps((player:GetSaveRecord()), { version = FORMAT_VERSION })
    TheNet:SerializeUserSession(player.userid, DataDumper(record))
end

saves.ParsePlayer = parse

POPULATING = false

return saves
