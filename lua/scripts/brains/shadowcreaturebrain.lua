-- A shadow creature stays round the player whose madness called it.

local SubmissiveTree = require("systems/submissive_tree")

local MAX_CHASE_TIME = 100

---@class ShadowCreatureBrain: Brain
---@field mytarget table? the player that it haunts
local ShadowCreatureBrain = Class(Brain, function(self, inst)
    Brain._ctor(self, inst)
end)

---@param player table?
function ShadowCreatureBrain:SetTarget(player)
    self.mytarget = player
end

function ShadowCreatureBrain:OnStart()
    self:SetTarget(self.inst.spawnedforplayer)
    self.bt = SubmissiveTree(self, MAX_CHASE_TIME, function()
        local player = self.mytarget
        return player ~= nil and player:IsValid() and player:GetPosition() or nil
    end)
end

return ShadowCreatureBrain
