PrefabFiles = { "shy_hare" }

TUNING.SHY_HARE_HEALTH = 25
TUNING.SHY_HARE_SHYNESS = GetModConfigData("shyness")

GLOBAL.STRINGS.NAMES.SHY_HARE = "Shy Hare"
GLOBAL.STRINGS.CHARACTERS.GENERIC.DESCRIBE.SHY_HARE = "It would like me better with a carrot."
