PrefabFiles = { "tally_stone" }

GLOBAL.STRINGS.NAMES.TALLY_STONE = "Tally Stone"
GLOBAL.STRINGS.CHARACTERS.GENERIC.DESCRIBE.TALLY_STONE = "It remembers them all."

-- A client can send anything, so the server checks what it is given.
AddModRPCHandler("tally_stone", "wipe", function(player, stone)
    if type(stone) == "table" and stone.prefab == "tally_stone" and stone.components.inventoryitem.owner == player then
        stone.components.tally:Set(0)
    end
end)
