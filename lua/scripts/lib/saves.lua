-- Writes the world as Lua source, and builds it again from that.

local host = require("lib/host")

local FORMAT_VERSION = 1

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
    world.version = FORMAT_VERSION
    TheNet:SerializeWorldSession(DataDumper(world), TheNet:GetSessionIdentifier(), false, callback or function() end)
end

local function populate(save)
    local loaded = {}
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
end

---Loads the saved world, if there is one.
function saves.LoadWorld()
    local file = TheNet:GetWorldSessionFile(TheNet:GetSessionIdentifier())
    POPULATING = true
    if file then
        TheSim:GetPersistentString(file, function(found, source)
            return found and populate(parse(source))
        end)
    end
    POPULATING = false
end

---@param player table
function saves.SavePlayer(player)
    local record = MergeMaps((player:GetSaveRecord()), { version = FORMAT_VERSION })
    TheNet:SerializeUserSession(player.userid, DataDumper(record))
end

saves.ParsePlayer = parse

POPULATING = false

return saves
