-- The flash that shows a planar creature shrugging off an ordinary blow.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")

return NetworkedPrefab("planar_resist_fx", function()
    return Body.Networked({}, "planar_resist_fx", "planar_resist_fx", "deflect", { "FX", "NOCLICK" })
end, function(inst)
    inst.persists = false
    inst:DoTaskInTime(inst.AnimState:GetCurrentAnimationLength(), inst.Remove)
end)
