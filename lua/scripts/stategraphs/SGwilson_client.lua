-- The game's clients predict their player with this graph. The library's do not: it only holds what mods add to it.

return StateGraph("wilson_client", {}, {}, "init", {})
