-- Small stand-ins for the horns' two teammates. They take turns as the horns does, with one plain blow.

local NetworkedPrefab = require("systems/networked_prefab")
local Thralls = require("systems/thralls")

local function Teammate(name)
    Thralls.DeclareLoot(name)
    return NetworkedPrefab(name, function()
        return Thralls.Body(name, 50, 0.5)
    end, function(inst)
        Thralls.AddServerSide(inst, name)
        inst:SetStateGraph("SGshadowthrall_teammate")
    end)
end

return Teammate("shadowthrall_hands"), Teammate("shadowthrall_wings")
