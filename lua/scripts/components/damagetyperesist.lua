---Less damage from attackers and weapons with a tag: `AddResist(tag, source, multiplier, key)`.
return require("dstsim/keyed_multipliers")("tags", "Resist")
