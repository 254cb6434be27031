local component = require("dstsim/component")

---Carries lasting effects, each under a name.
---@class Debuffable
local Debuffable = component.tagging("debuffable", function(self)
    self.enable, self.debuffs, self.followsymbol, self.followoffset = true, {}, "", Vector3()
end)

component.getters(Debuffable, { IsEnabled = "enable" })

---@param enabled boolean
function Debuffable:Enable(enabled)
    self.enable = enabled
    for _, name in ipairs(enabled and {} or table.getkeys(self.debuffs)) do
        self:RemoveDebuff(name)
    end
end

---@type fun(self: Debuffable, symbol: string, x: number, y: number, z: number)
function Debuffable:SetFollowSymbol(symbol, x, y, z)
    self.followsymbol, self.followoffset = symbol, Vector3(x, y, z)
end

---@type fun(self: Debuffable, name: string): table?
function Debuffable:GetDebuff(name)
    return self.debuffs[name] and self.debuffs[name].inst
end

---@type fun(self: Debuffable, name: string): boolean
function Debuffable:HasDebuff(name)
    return self.debuffs[name] ~= nil
end

local function attach(self, name, effect, data)
    if not (effect and effect.components.debuff) then
        return effect and effect:Remove()
    end
    local function forget()
        self.debuffs[name] = nil
    end
    self.debuffs[name], effect.persists = { inst = effect, onremove = forget }, false
    self.inst:ListenForEvent("onremove", forget, effect)
    effect.components.debuff:AttachTo(name, self.inst, self.followsymbol, self.followoffset, data)
end

---An effect that is there already is extended.
---@type fun(self: Debuffable, name: string, prefab: string, data?: any): table?
function Debuffable:AddDebuff(name, prefab, data)
    if self:HasDebuff(name) then
        self:GetDebuff(name).components.debuff:Extend(self.followsymbol, self.followoffset, data)
    elseif self.enable then
        attach(self, name, SpawnPrefab(prefab), data)
    end
    return self:GetDebuff(name)
end

---@param name string
function Debuffable:RemoveDebuff(name)
    local entry = self.debuffs[name]
    if entry then
        self.debuffs[name] = nil
        self.inst:RemoveEventCallback("onremove", entry.onremove, entry.inst)
        entry.inst.components.debuff:OnDetach()
    end
end

function Debuffable:OnSave()
    local records = {}
    for name, entry in pairs(self.debuffs) do
        records[name] = entry.inst:GetSaveRecord()
    end
    return next(records) and { debuffs = records, add_component_if_missing = true }
end

function Debuffable:OnLoad(data)
    for name, record in pairs(data.debuffs) do
        attach(self, name, SpawnSaveRecord(record))
    end
end

return Debuffable
