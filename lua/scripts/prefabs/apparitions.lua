-- Small stand-ins for the hallucinations. Each lingers a while, and some fade early when a player comes too near.

local Body = require("systems/body")

-- Those that are `of_the_dark` need a local player, and cannot stand the light.
local KINDS = {
    { name = "creepyeyes", bank = "eyes_darkness", build = "eyes_darkness", shy_of = 3, lives = 11.5, or_more = 4.5, of_the_dark = true },
    { name = "shadowskittish", bank = "shadowcreatures", build = "shadow_skittish", shy_of = 5, lives = 5, or_more = 10 },
    { name = "shadowwatcher", bank = "shadowcreatures", build = "shadow_creatures_ground", lives = 6, or_more = 10, of_the_dark = true },
}

local function Fade(inst)
    if not inst.fading then
        inst.fading = true
        inst.AnimState:PlayAnimation("disappear")
        inst:ListenForEvent("animover", inst.Remove)
    end
end

local function LeaveIfUnseen(inst)
    if ThePlayer == nil then
        inst:Remove()
    end
end

local prefabs = {}
for index, kind in ipairs(KINDS) do
    prefabs[index] = Prefab(kind.name, function()
        local inst = Body.Local({}, kind.bank, kind.build, "idle_loop", { "NOCLICK", "FX" })
        if kind.shy_of ~= nil then
            local proximity = inst:AddComponent("playerprox")
            proximity:SetDist(kind.shy_of, kind.shy_of + 3)
            proximity:SetOnPlayerNear(Fade)
        end
        if kind.of_the_dark then
            inst.entity:AddLightWatcher()
            inst:ListenForEvent("enterlight", Fade)
            inst:DoTaskInTime(0, LeaveIfUnseen)
        end
        inst:DoTaskInTime(kind.lives + kind.or_more * math.random(), Fade)
        return inst
    end)
end

return unpack(prefabs)
