-- The Make... helpers with which prefabs set up their usual parts.

require("dstsim/make_physics")
require("dstsim/make_elements")
require("dstsim/make_hauntable")

---@type fun(inst: table, size?: string, offset?: number, scale?: number|number[]): table
function MakeInventoryFloatable(inst, size, offset, scale)
    local floater = inst:AddComponent("floater")
    floater:SetSize(size or "small")
    floater:SetVerticalOffset(offset or 0)
    floater:SetScale(scale or 1)
    return floater
end

---@type fun(inst: table)
function MakeSnowCoveredPristine(inst)
    inst:AddTag("SnowCovered")
    inst.AnimState:Hide("snow")
end

---It never snows in the library's world, so the snow stays hidden.
MakeSnowCovered = MakeSnowCoveredPristine
