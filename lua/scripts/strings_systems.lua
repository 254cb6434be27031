-- The names of the twelve documented systems' creatures and loot.

local NAMES = {
    ARMOR_SANITY = "Night Armor",
    BIGSHADOWTENTACLE = "Guardian Shadow Tentacle",
    CRAWLINGHORROR = "Crawling Horror",
    CRAWLINGNIGHTMARE = "Crawling Nightmare",
    HORRORFUEL = "Pure Horror",
    MONSTERMEAT = "Monster Meat",
    NIGHTMAREBEAK = "Nightmarebeak",
    NIGHTMAREFUEL = "Nightmare Fuel",
    NIGHTSWORD = "Dark Sword",
    RUINSNIGHTMARE = "Lurking Nightmare",
    SHADOW_BISHOP = "Shadow Bishop",
    SHADOW_KNIGHT = "Shadow Knight",
    SHADOW_ROOK = "Shadow Rook",
    SHADOWHAND = "Shadow Hand",
    SHADOWHEART = "Shadow Atrium",
    SHADOWTHRALL_HANDS = "Ink Blight",
    SHADOWTHRALL_HANDS_ALLEGIANCE = "Jitters",
    SHADOWTHRALL_HORNS = "Ink Blight",
    SHADOWTHRALL_HORNS_ALLEGIANCE = "Rasp",
    SHADOWTHRALL_WINGS = "Ink Blight",
    SHADOWTHRALL_WINGS_ALLEGIANCE = "Shriek",
    TENTACLE = "Tentacle",
    TENTACLE_PILLAR = "Big Tentacle",
    TENTACLE_PILLAR_HOLE = "Big Slimy Pit",
    TENTACLESPIKE = "Tentacle Spike",
    TENTACLESPOTS = "Tentacle Spots",
    TERRORBEAK = "Terrorbeak",
    VOIDCLOTH = "Dark Tatters",
}

return { NAMES = NAMES, DESCRIBE = {} }
