local component = require("dstsim/component")

local function update_tag(self)
    if self._tag then
        self.inst:RemoveTag(self._tag)
    end
    self._tag = self.action and self.workable and (self.workleft or 0) > 0 and self.action.id .. "_workable" or nil
    if self._tag then
        self.inst:AddTag(self._tag)
    end
end

---@class Workable
local Workable = Class(function(self, inst)
    self.inst = inst
    self.workleft, self.maxwork, self.action, self.workable = 10, -1, ACTIONS.CHOP, true
    self.savestate = false
end, nil, { workleft = update_tag, action = update_tag, workable = update_tag })

component.setters(Workable, {
    SetWorkAction = "action",
    SetWorkable = "workable",
    SetMaxWork = "maxwork",
    SetOnWorkCallback = "onwork",
    SetOnFinishCallback = "onfinish",
    SetOnLoadFn = "onloadfn",
    SetWorkMultiplierFn = "workmultiplierfn",
})
component.getters(Workable, { GetWorkAction = "action" })

---@param work? number
function Workable:SetWorkLeft(work)
    self.workable, self.workleft = true, math.clamp(work or 10, 1, self.maxwork > 0 and self.maxwork or math.huge)
end

---@return number
function Workable:GetWorkLeft()
    return self.workable and self.workleft or 0
end

---@return boolean
function Workable:CanBeWorked()
    return self:GetWorkLeft() > 0
end

---@param worker table
---@param work? number
function Workable:WorkedBy(worker, work)
    local inst, action = self.inst, self.action
    work = (work or 1) * (component.callback(self, "workmultiplierfn", worker, work) or 1)
    self.workleft, self.lastworktime = math.max(0, self.workleft - work), GetTime()
    worker:PushEvent("working", { target = inst })
    inst:PushEvent("worked", { worker = worker, workleft = self.workleft })
    component.callback(self, "onwork", worker, self.workleft, work)
    if self.workleft <= 0 then
        component.callback(self, "onfinish", worker)
        inst:PushEvent("workfinished", { worker = worker })
        worker:PushEvent("finishedwork", { target = inst, action = action })
    end
end

---@param destroyer table
function Workable:Destroy(destroyer)
    if self:CanBeWorked() then
        self:WorkedBy(destroyer, self.workleft)
    end
end

function Workable:OnRemoveFromEntity()
    self.workable = false
end

function Workable:OnSave()
    return self.savestate and { maxwork = self.maxwork, workleft = self.workleft } or nil
end

function Workable:OnLoad(data)
    self.maxwork, self.workleft = data.maxwork or self.maxwork, data.workleft or self.workleft
    component.callback(self, "onloadfn", data)
end

return Workable
