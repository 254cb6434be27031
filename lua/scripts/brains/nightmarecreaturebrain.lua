-- A nightmare creature fights whoever comes near, and otherwise stays round its home.

local SubmissiveTree = require("systems/submissive_tree")

local MAX_CHASE_TIME = 40

---@class NightmareCreatureBrain: Brain
---@field _harasstarget table? the dominant target that it taunts in place of attacking
local NightmareCreatureBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
end)

local function Home(inst)
    local places = inst.components.knownlocations
    return places:GetLocation("war_home") or places:GetLocation("home")
end

function NightmareCreatureBrain:OnStart()
    self.bt = SubmissiveTree(self, MAX_CHASE_TIME, Home)
end

return NightmareCreatureBrain
