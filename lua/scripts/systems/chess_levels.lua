-- How a shadow chess piece grows: a level is queued for each kind of fellow that dies near it.

local MAX_LEVEL = 3
local RANKS = {
    { alpha = 0.5, tags = {} },
    { alpha = 0.62, tags = { epic = true, noepicmusic = true, smallepic = true } },
    { alpha = 0.74, tags = { epic = true, noepicmusic = true } },
}

local Levels = {}

---@param inst table
---@return boolean
function Levels.WantsToLevelUp(inst)
    return inst.level <= #inst.levelupsource
end

---For `health.redirect`: a piece with a level queued takes no damage, so that it cannot be killed before it grows.
---@return boolean absorbed
function Levels.Shield(inst, amount, _, _, _, _, ignore_absorb)
    return amount < 0 and not ignore_absorb and inst:WantsToLevelUp()
end

local function Dress(inst, piece)
    local level, rank = inst.level, RANKS[inst.level]
    inst.AnimState:SetMultColour(1, 1, 1, rank.alpha)
    if level == 1 then
        inst.AnimState:ClearAllOverrideSymbols()
    end
    for _, symbol in ipairs(level > 1 and piece.symbols or {}) do
        inst.AnimState:OverrideSymbol(symbol, piece.name .. "_upg_build", symbol .. (level - 1))
    end
    for tag in pairs(RANKS[2].tags) do
        inst:AddOrRemoveTag(tag, rank.tags[tag])
    end
end

---Gives a piece the size, strength and voice of its current level, at full health.
---@param inst table
---@param piece table its description in `prefabs/shadowchesspieces`
function Levels.Apply(inst, piece)
    local tuning, level = TUNING[piece.name:upper()], inst.level
    local scale = tuning.LEVELUP_SCALE[level]
    inst.Transform:SetScale(scale, scale, scale)
    inst.Physics:SetCapsule(piece.radius * scale, 1)
    inst.components.health:SetMaxHealth(tuning.HEALTH[level])
    inst.components.locomotor.walkspeed = piece.Speed(tuning, level, scale)

    local combat = inst.components.combat
    combat:SetDefaultDamage(tuning.DAMAGE[level])
    combat:SetAttackPeriod(tuning.ATTACK_PERIOD[level])
    combat:SetRange(piece.Ranges(tuning, level, scale))

    inst.sounds.attack = piece.voice .. "attack_" .. level
    inst.sounds.levelup = "dontstarve/sanity/transform/" .. (level > 1 and "three" or "two")
end

---@param inst table
---@param piece table
---@param level integer? the next one by default
---@return boolean changed
function Levels.Change(inst, piece, level)
    level = math.min(level or inst.level + 1, MAX_LEVEL)
    if level == inst.level or inst.components.health:IsDead() then
        return false
    end
    inst.level = level
    Levels.Apply(inst, piece)
    Dress(inst, piece)
    return true
end

---Queues a level for the death of `data.source`, if that is a new kind of piece and strong enough.
---@param inst table
---@param data table?
function Levels.OnFellowDied(inst, data)
    local source, earned = data and data.source, inst.levelupsource
    if source == nil or source.prefab == inst.prefab or inst.level >= MAX_LEVEL then
        return
    end
    if (source.level or 0) > #earned and not table.contains(earned, source.prefab) then
        earned[#earned + 1] = source.prefab
    end
end

---@param inst table
---@param data table
function Levels.OnSave(inst, data)
    if inst.level > 1 then
        data.level = inst.level
    end
    if #inst.levelupsource > 0 then
        data.levelupsource = inst.levelupsource
    end
end

---The level comes back before the components load, so that the saved health is not healed.
---@param inst table
---@param data table?
function Levels.OnPreLoad(inst, data)
    if data ~= nil then
        inst.levelupsource = data.levelupsource or {}
        inst:LevelUp(data.level or inst.level)
    end
end

return Levels
