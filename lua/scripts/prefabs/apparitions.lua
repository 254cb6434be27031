-- Small stand-ins for the hallucinations. Each lingers a while, and fades early when a player comes too near.

local Body = require("systems/body")

local KINDS = {
    { name = "creepyeyes", bank = "eyes_darkness", build = "eyes_darkness", shy_of = 3, lifetime = 20 },
    { name = "shadowskittish", bank = "shadowcreatures", build = "shadow_skittish", shy_of = 5, lifetime = 10 },
    { name = "shadowwatcher", bank = "shadowcreatures", build = "shadow_creatures_ground", shy_of = 5, lifetime = 60 },
}

local function Fade(inst)
    if not inst.fading then
        inst.fading = true
        inst.AnimState:PlayAnimation("disappear")
        inst:DoTaskInTime(inst.AnimState:GetCurrentAnimationLength(), inst.Remove)
    end
end

local prefabs = {}
for index, kind in ipairs(KINDS) do
    prefabs[index] = Prefab(kind.name, function()
        local inst = Body.Local({}, kind.bank, kind.build, "idle_loop", { "NOCLICK", "FX" })
        local proximity = inst:AddComponent("playerprox")
        proximity:SetDist(kind.shy_of, kind.shy_of + 3)
        proximity:SetOnPlayerNear(Fade)
        inst:DoTaskInTime(kind.lifetime * (0.5 + 0.5 * math.random()), Fade)
        return inst
    end)
end

return unpack(prefabs)
