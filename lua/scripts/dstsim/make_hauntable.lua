-- The standard ways in which things answer a ghost. Each maker takes the entity and the chance of an answer.

local function launch(inst, haunter)
    Launch(inst, haunter, 3)
end

local function work(inst, haunter)
    if inst.components.workable and inst.components.workable:CanBeWorked() then
        inst.components.workable:WorkedBy(haunter, 1)
    end
end

local function panic(inst)
    inst.components.hauntable:Panic(3)
end

local function spoil(inst)
    if inst.components.perishable then
        inst.components.perishable:ReducePercent(0.3)
    end
end

local function hauntable_of(inst)
    return inst.components.hauntable or inst:AddComponent("hauntable")
end

---`rare` is a second answer, given to one haunt in eight.
local function maker(usual_chance, usual, rare)
    return function(inst, chance)
        hauntable_of(inst).cooldown = TUNING.HAUNT_COOLDOWN_SMALL
        hauntable_of(inst):SetOnHauntFn(function(_, haunter)
            if math.random() > (chance or usual_chance) then
                return false
            end
            inst.components.hauntable.hauntvalue = TUNING.HAUNT_TINY
            usual(inst, haunter)
            if rare and math.random() < 1 / 8 then
                rare(inst)
            end
            return true
        end)
    end
end

MakeHauntableLaunch = maker(1, launch)
MakeHauntableLaunchAndIgnite = maker(1, launch, DefaultIgniteFn)
MakeHauntableLaunchAndPerish = maker(1, launch, spoil)
MakeHauntablePanic = maker(1, panic)
MakeHauntableWork = maker(1 / 2, work)
MakeHauntableIgnite = maker(1 / 8, DefaultIgniteFn)

---@type fun(inst: table, cooldown?: number, value?: number)
function MakeHauntable(inst, cooldown, value)
    hauntable_of(inst).cooldown = cooldown or TUNING.HAUNT_COOLDOWN_SMALL
    hauntable_of(inst):SetHauntValue(value or TUNING.HAUNT_TINY)
end
