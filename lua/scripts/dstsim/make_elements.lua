-- Making things burn, spread fire and freeze, in the standard sizes.

---@type fun(inst: table)
function DefaultBurnFn(inst)
    inst.persists = inst.persists and (inst:HasTag("tree") or inst:HasTag("structure"))
end

---@type fun(inst: table)
function DefaultExtinguishFn(inst)
    inst.persists = true
end

---Leaves ashes in the entity's place.
---@type fun(inst: table)
function DefaultBurntFn(inst)
    local stackable = inst.components.stackable
    local ash = ReplacePrefab(inst, "ash")
    if stackable then
        ash.components.stackable:SetStackSize(math.min(stackable:StackSize(), ash.components.stackable.maxsize))
    end
end

---@type fun(inst: table)
function DefaultBurntStructureFn(inst)
    inst:AddTag("burnt")
    inst.components.burnable.canlight = false
    inst.AnimState:PlayAnimation("burnt", true)
    inst:PushEvent("burntup")
end

---@type fun(inst: table)
function DefaultIgniteFn(inst)
    if inst.components.burnable then
        inst.components.burnable:Ignite()
    end
end

local SIZES = {
    Small = { flame = 2, seconds = 10, character_flame = 1, character_seconds = 6, range = 3, flashpoint = 5, heat = 3 },
    Medium = { flame = 3, seconds = 20, character_flame = 2, character_seconds = 8, range = 5, flashpoint = 15, heat = 5 },
    Large = { flame = 4, seconds = 30, character_flame = 3, character_seconds = 10, range = 6, flashpoint = 45, heat = 6 },
}

local function add_burnable(inst, level, seconds, flame, offset, symbol)
    local burnable = inst:AddComponent("burnable")
    burnable:SetFXLevel(level)
    burnable:SetBurnTime(seconds)
    burnable:AddBurnFX(flame, offset or Vector3(), symbol)
    return burnable
end

for name, size in pairs(SIZES) do
    local function make_propagator(inst)
        local propagator = inst:AddComponent("propagator")
        propagator.acceptsheat, propagator.damages, propagator.damagerange = true, true, 2
        propagator.propagaterange, propagator.flashpoint, propagator.heatoutput = size.range, size.flashpoint, size.heat
        propagator:SetOnFlashPoint(DefaultIgniteFn)
        return propagator
    end
    _G["Make" .. name .. "Propagator"] = make_propagator

    _G["Make" .. name .. "Burnable"] = function(inst, seconds, offset, is_structure, symbol)
        local burnable = add_burnable(inst, size.flame, seconds or size.seconds, "fire", offset, symbol)
        burnable:SetOnIgniteFn(DefaultBurnFn)
        burnable:SetOnExtinguishFn(DefaultExtinguishFn)
        burnable:SetOnBurntFn(is_structure and DefaultBurntStructureFn or DefaultBurntFn)
        return burnable
    end

    _G["Make" .. name .. "BurnableCharacter"] = function(inst, symbol, offset)
        local burnable = add_burnable(inst, size.character_flame, size.character_seconds, "character_fire", offset, symbol)
        local propagator = make_propagator(inst)
        burnable.canlight, propagator.acceptsheat = false, false
        return burnable, propagator
    end
end

for name, size in pairs({
    Tiny = { shatter = 1, resistance = 1 },
    Small = { shatter = 2, resistance = 1 },
    Medium = { shatter = 3, resistance = 2 },
    Large = { shatter = 4, resistance = 3 },
    Huge = { shatter = 5, resistance = 4 },
}) do
    _G["Make" .. name .. "FreezableCharacter"] = function(inst, symbol, offset)
        local freezable = inst:AddComponent("freezable")
        freezable:SetShatterFXLevel(size.shatter)
        freezable:SetResistance(size.resistance)
        freezable:AddShatterFX("shatter", offset or Vector3(), symbol)
        return freezable
    end
end
