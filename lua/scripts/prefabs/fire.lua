-- Flames, which carry a fire's light.

local function flames(name, radii, intensity, falloff, colour)
    local levels = {}
    for level, radius in ipairs(radii) do
        levels[level] = { radius = radius, intensity = intensity, falloff = falloff, colour = colour }
    end
    return Prefab(name, function()
        local inst = CreateEntity()
        inst.entity:AddTransform()
        inst.entity:AddLight()
        inst.entity:AddNetwork()
        inst:AddTag("FX")
        inst.entity:SetPristine()
        inst.persists = false
        inst:AddComponent("firefx").levels = levels
        inst.components.firefx:SetLevel(1)
        return inst
    end)
end

local WHITE, ORANGE = { 1, 1, 192 / 255 }, { 197 / 255, 197 / 255, 170 / 255 }

return flames("campfirefire", { 2, 3, 4, 5 }, 0.8, 0.33, WHITE),
    flames("fire", { 2, 3, 4, 5, 6, 7 }, 0.75, 0.33, ORANGE),
    flames("character_fire", { 2, 3, 4 }, 0.75, 0.33, ORANGE),
    flames("torchfire", { 2 }, 0.75, 0.5, { 180 / 255, 195 / 255, 150 / 255 })
