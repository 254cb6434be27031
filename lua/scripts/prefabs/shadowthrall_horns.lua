-- The leaping, swallowing member of the trio of shadow thralls.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")
local Thralls = require("systems/thralls")

local NAME = "shadowthrall_horns"
local EFFECT_ART = "shadow_thrall_wings"
local GLOWING = { "fx_red", "fx_red_particle", "red_parts", "tip01" }
-- The animation of each local effect, and the symbol of the body that it follows.
local EFFECTS = {
    { "fx_flame", "fx_flame_swap" },
    { "fx_fabric", "fx_fabric_swapRF" },
    { "fx_fabric", "fx_fabric_swapRB" },
    { "fx_fabric", "fx_fabric_swapLF" },
    { "fx_fabric", "fx_fabric_swapLB" },
}

local function AttachEffect(owner, anim, symbol)
    local effect = Body.Local({ "Follower" }, EFFECT_ART, EFFECT_ART, anim, { "FX" })
    effect.AnimState:PlayAnimation(anim, true)
    effect.entity:SetParent(owner.entity)
    effect.Follower:FollowSymbol(owner.GUID, symbol, nil, nil, nil, true)
    return effect
end

local function TintEffects(inst, ...)
    for _, effect in ipairs(inst.highlightchildren) do
        effect.AnimState:SetAddColour(...)
    end
end

local function BuildBody()
    local inst = Thralls.Body(NAME, 1000, 2.5)
    inst.DynamicShadow:SetSize(5, 2.5)
    for _, symbol in ipairs(GLOWING) do
        inst.AnimState:SetSymbolLightOverride(symbol, 1)
    end
    if not TheNet:IsDedicated() then
        inst.highlightchildren = {}
        for index, effect in ipairs(EFFECTS) do
            inst.highlightchildren[index] = AttachEffect(inst, unpack(effect))
        end
        inst.components.colouraddersync:SetColourChangedFn(TintEffects)
    end
    return inst
end

local function AddServerSide(inst)
    inst.scrapbook_anim = "scrapbook"
    inst.scrapbook_overridedata = {}
    for index, symbol in ipairs({ "fx_fabric", "fx_fabric_particle", "fx_flame_black", "fx_flame_red" }) do
        inst.scrapbook_overridedata[index] = { symbol, EFFECT_ART, symbol }
    end
    Thralls.AddServerSide(inst, NAME)
    inst:SetStateGraph("SGshadowthrall_horns")
end

Thralls.DeclareLoot(NAME)

return NetworkedPrefab(NAME, BuildBody, AddServerSide, { "voidcloth", "horrorfuel", "nightmarefuel", "winter_ornament_shadowthralls" })
