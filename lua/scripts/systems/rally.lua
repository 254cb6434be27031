local Cues = require("stategraphs/common/cues")

local ALLY_RANGE = 30

---Makes a creature turn on whoever hits it, and call one living fellow to help.
---@param inst table
---@param fellow_tag string
return function(inst, fellow_tag)
    local function IsFellow(entity)
        return entity:HasTag(fellow_tag) and not Cues.IsDead(entity)
    end
    inst:ListenForEvent("attacked", function(_, data)
        inst.components.combat:SetTarget(data.attacker)
        inst.components.combat:ShareTarget(data.attacker, ALLY_RANGE, IsFellow, 1)
    end)
end
