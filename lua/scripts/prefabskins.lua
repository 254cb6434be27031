-- Skins, of which a character needs one for its usual looks. The simulated players own no others.

PREFAB_SKINS, PREFAB_SKINS_IDS = {}, {}
