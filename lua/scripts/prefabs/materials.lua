local item = require("dstsim/item_prefab")

local SMALL, MEDIUM = TUNING.STACK_SIZE_SMALLITEM, TUNING.STACK_SIZE_MEDITEM

return item("log", { stack = MEDIUM, fuel = TUNING.MED_FUEL }),
    item("twigs", { stack = SMALL, fuel = TUNING.SMALL_FUEL }),
    item("cutgrass", { stack = SMALL, fuel = TUNING.SMALL_FUEL }),
    item("rope", { stack = MEDIUM, fuel = TUNING.MED_FUEL }),
    item("charcoal", { stack = SMALL, fuel = TUNING.MED_FUEL }),
    item("flint", { stack = SMALL }),
    item("rocks", { stack = SMALL }),
    item("goldnugget", { stack = MEDIUM }),
    item("ash", { stack = SMALL })
