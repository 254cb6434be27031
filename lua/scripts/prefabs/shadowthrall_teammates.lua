-- Small stand-ins for the horns' two teammates. They take turns as the horns does, with one plain blow.

local NetworkedPrefab = require("systems/networked_prefab")
local Thralls = require("systems/thralls")

local function Teammate(name, mass, radius, drops)
    Thralls.DeclareLoot(name, drops)
    return NetworkedPrefab(name, function()
        return Thralls.Body(name, mass, radius)
    end, function(inst)
        Thralls.AddServerSide(inst, name)
        inst:SetStateGraph("SGshadowthrall_teammate")
    end)
end

return Teammate("shadowthrall_hands", 50, 0.75),
    Teammate("shadowthrall_wings", 25, 0.5, { { "voidcloth", 2, 0.67 }, { "horrorfuel", 2, 0.33 }, { "nightmarefuel", 1, 0.67 } })
