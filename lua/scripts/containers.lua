-- The shapes of containers, by prefab. Mods add theirs to `params`.

local host = require("dstsim/host")

local SLOT_PITCH = 80

local function grid(kind, bank, columns, rows, more)
    local slots = {}
    for index = 0, columns * rows - 1 do
        local column, row = index % columns, math.floor(index / columns)
        slots[index + 1] = Vector3(column - (columns - 1) / 2, (rows - 1) / 2 - row, 0) * SLOT_PITCH
    end
    return MergeMaps({ type = kind, widget = { slotpos = slots, animbank = bank, animbuild = bank, pos = Vector3(0, 200, 0) } }, more)
end

local containers = {
    MAXITEMSLOTS = 15,
    params = {
        treasurechest = grid("chest", "ui_chest_3x3", 3, 3),
        chester = grid("chest", "ui_chest_3x3", 3, 3),
        backpack = grid("pack", "ui_backpack_2x4", 2, 4, { issidewidget = true, openlimit = 1 }),
    },
}
host.guard(containers.params, "module:containers.params")

---@param container table a container or its replica
---@param prefab? string
---@param data? table in place of the prefab's entry in `params`
function containers.widgetsetup(container, prefab, data)
    prefab = prefab or container.inst.prefab
    data = data or rawget(containers.params, prefab)
    if data then
        shallowcopy(data, container)
        container:SetNumSlots(data.widget and #(data.widget.slotpos or {}) or 0)
    elseif host.game_has("module:containers.params", prefab) then
        host.stop_at_gap("containers.params." .. prefab)
    end
end

return containers
