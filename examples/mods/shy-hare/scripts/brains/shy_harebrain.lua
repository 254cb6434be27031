require("behaviours/follow")
require("behaviours/runaway")
require("behaviours/wander")

local SMELL_DISTANCE = 12
local SAFE_MARGIN = 4

local function has_carrot(player)
    return player.components.inventory:Has("carrot", 1)
end

local function player_with_carrot(inst)
    for _, player in ipairs(AllPlayers) do
        if inst:IsNear(player, SMELL_DISTANCE) and has_carrot(player) then
            return player
        end
    end
end

local function is_frightening(player)
    return not has_carrot(player)
end

local ShyHareBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
end)

function ShyHareBrain:OnStart()
    local shyness = TUNING.SHY_HARE_SHYNESS
    self.bt = BT(self.inst, PriorityNode({
        RunAway(self.inst, "player", shyness, shyness + SAFE_MARGIN, is_frightening),
        Follow(self.inst, player_with_carrot, 1, 2, 3),
        Wander(self.inst),
    }, 0.25))
end

return ShyHareBrain
