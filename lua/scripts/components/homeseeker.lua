local component = require("dstsim/component")

---@class HomeSeeker
local HomeSeeker = Class(function(self, inst)
    self.inst = inst
end)

component.setters(HomeSeeker, { SetHome = "home" })

---@return boolean
function HomeSeeker:HasHome()
    return self.home ~= nil and self.home:IsValid() and not component.ask(self.home, "burnable", "IsBurning")
end

---@return table?
function HomeSeeker:GetHome()
    return self:HasHome() and self.home or nil
end

---@return Vector3?
function HomeSeeker:GetHomePos()
    return self:HasHome() and self.home:GetPosition() or nil
end

return HomeSeeker
