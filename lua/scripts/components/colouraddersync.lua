local LEVELS = 256

local function Announce(self)
    if self.colourchangedfn ~= nil then
        local packed, channels = self.colour:value(), {}
        for index = 4, 1, -1 do
            channels[index] = packed % LEVELS / (LEVELS - 1)
            packed = math.floor(packed / LEVELS)
        end
        self.colourchangedfn(self.inst, unpack(channels))
    end
end

---Carries an entity's added colour to every side, so that its local effects can take it on too.
---@class ColourAdderSync
local ColourAdderSync = Class(function(self, inst)
    self.inst = inst
    self.colour = net_uint(inst.GUID, "colouraddersync.colour", "colourdirty")
    if not TheWorld.ismastersim then
        inst:ListenForEvent("colourdirty", function()
            Announce(self)
        end)
    end
end)

---@param fn fun(inst: table, red: number, green: number, blue: number, alpha: number)?
function ColourAdderSync:SetColourChangedFn(fn)
    self.colourchangedfn = fn
    Announce(self)
end

---@param ... number red, green, blue and alpha, each from 0 to 1
function ColourAdderSync:SyncColour(...)
    self.inst.AnimState:SetAddColour(...)
    local packed = 0
    for _, channel in ipairs({ ... }) do
        packed = packed * LEVELS + math.floor(channel * (LEVELS - 1) + 0.5)
    end
    self.colour:set(packed)
    Announce(self)
end

return ColourAdderSync
