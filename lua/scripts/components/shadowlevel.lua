local component = require("dstsim/component")

---@class ShadowLevel
local ShadowLevel = component.tagging("shadowlevel", function(self)
    self.level = 1
end)

component.setters(ShadowLevel, { SetDefaultLevel = "level", SetLevelFn = "levelfn" })

---@return number
function ShadowLevel:GetCurrentLevel()
    return component.callback(self, "levelfn") or self.level
end

return ShadowLevel
