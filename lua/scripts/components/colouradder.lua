local function Refresh(self)
    local sum = { 0, 0, 0, 0 }
    for _, colour in pairs(self.colourstack) do
        for channel, value in ipairs(colour) do
            sum[channel] = math.min(1, sum[channel] + value)
        end
    end
    self.colour = sum
    local sync = self.inst.components.colouraddersync
    if sync ~= nil then
        sync:SyncColour(unpack(sum))
    else
        self.inst.AnimState:SetAddColour(unpack(sum))
    end
end

---Adds up the tints that several sources give an entity.
---@class ColourAdder
local ColourAdder = Class(function(self, inst)
    self.inst, self.colourstack, self.colour = inst, {}, { 0, 0, 0, 0 }
end)

---@param source any
---@param ... number red, green, blue and alpha
function ColourAdder:PushColour(source, ...)
    if self.colourstack[source] == nil and type(source) == "table" then
        self.inst:ListenForEvent("onremove", function()
            self:PopColour(source)
        end, source)
    end
    self.colourstack[source] = { ... }
    Refresh(self)
end

---@param source any
function ColourAdder:PopColour(source)
    self.colourstack[source] = nil
    Refresh(self)
end

---@return number ... red, green, blue and alpha
function ColourAdder:GetCurrentColour()
    return unpack(self.colour)
end

return ColourAdder
