-- The leaping, swallowing member of the trio of shadow thralls.

local Body = require("systems/body")
local NetworkedPrefab = require("systems/networked_prefab")
local Thralls = require("systems/thralls")

local NAME = "shadowthrall_horns"
-- The animation of each local effect, and the symbol of the body that it follows.
local EFFECTS = {
    { "fx_flame", "fx_flame_swap" },
    { "fx_fabric", "fx_fabric_swap" },
    { "fx_fabric", "fx_fabric_swap2" },
    { "fx_fabric", "fx_fabric_swap3" },
    { "fx_fabric", "fx_fabric_swap4" },
}

local function AttachEffect(owner, anim, symbol)
    local effect = Body.Local({ "Follower" }, NAME, NAME, anim, { "FX" })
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
    Thralls.AddServerSide(inst, NAME)
    inst:SetStateGraph("SGshadowthrall_horns")
end

Thralls.DeclareLoot(NAME)

return NetworkedPrefab(NAME, BuildBody, AddServerSide, { "voidcloth", "horrorfuel", "nightmarefuel" })
