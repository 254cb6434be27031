-- dstsim run examples/scenarios/transparentonsanity.lua
-- The component needs an AnimState, and follows the sanity of ThePlayer, which a dedicated server lacks.

ThePlayer = ThePlayer or sim.join("wilson")

local phantom = CreateEntity()
phantom.entity:AddTransform()
phantom.entity:AddAnimState()
local fading = phantom:AddComponent("transparentonsanity")
fading.osc_amp = 0

for _, sanity in ipairs({ 1, 0.5, 0.25 }) do
    ThePlayer.components.sanity:SetPercent(sanity)
    fading:ForceUpdate()
    print(("sanity %.2f, alpha %.2f"):format(sanity, fading.alpha))
    assert(math.abs(fading.alpha - 0.4 * (1 - sanity)) < 0.01)
end
