local COLOURS = {
    day = { 255, 230, 158 },
    dusk = { 150, 150, 150 },
    night = { 0, 0, 0 },
    fullmoon = { 84, 122, 156 },
}

---Sets the light of the sky from the time of day.
---@class AmbientLighting
return Class(function(self, inst)
    self.inst = inst
    local function refresh()
        local red, green, blue = unpack(COLOURS[inst.state.isfullmoon and "fullmoon" or inst.state.phase])
        TheSim:SetAmbientColour(red / 255, green / 255, blue / 255)
    end
    inst:WatchWorldState("phase", refresh)
    inst:WatchWorldState("isfullmoon", refresh)
    refresh()
end)
