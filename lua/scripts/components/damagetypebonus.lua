---More damage to targets with a tag: `AddBonus(tag, source, multiplier, key)`.
return require("dstsim/keyed_multipliers")("tags", "Bonus")
