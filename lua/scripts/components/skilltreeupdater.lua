---Which skills a player has. The library has no skill trees, so any name can be activated, at no cost.
---@class SkillTreeUpdater
local SkillTreeUpdater = Class(function(self, inst)
    self.inst, self.skills = inst, {}
end)

---@type fun(self: SkillTreeUpdater, skill: string): boolean
function SkillTreeUpdater:IsActivated(skill)
    return self.skills[skill] == true
end

---@return table<string, true>?
function SkillTreeUpdater:GetActivatedSkills()
    return next(self.skills) and self.skills
end

---@param skill string
function SkillTreeUpdater:ActivateSkill(skill)
    self.skills[skill] = true
    self.inst:PushEvent("onactivateskill_server", { skill = skill })
end

---@param skill string
function SkillTreeUpdater:DeactivateSkill(skill)
    self.skills[skill] = nil
    self.inst:PushEvent("ondeactivateskill_server", { skill = skill })
end

function SkillTreeUpdater:OnSave()
    return shallowcopy(self.skills)
end

function SkillTreeUpdater:OnLoad(data)
    self.skills = shallowcopy(data)
end

return SkillTreeUpdater
