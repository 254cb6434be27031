-- The prefabs of the twelve documented systems and what they spawn, each with its file in `prefabs/`.

local FILES = {
    apparitions = { "creepyeyes", "shadowskittish", "shadowwatcher" },
    bigshadowtentacle = { "bigshadowtentacle" },
    globalmapicon = { "globalmapiconseeable" },
    nightmarecreature = { "crawlingnightmare", "nightmarebeak", "ruinsnightmare" },
    planar_resist_fx = { "planar_resist_fx" },
    shadow_loot = {
        "armor_sanity",
        "horrorfuel",
        "nightmarefuel",
        "nightsword",
        "shadowheart",
        "tentaclespike",
        "tentaclespots",
        "voidcloth",
        "winter_ornament_shadowthralls",
    },
    shadowchesspieces = { "shadow_rook", "shadow_knight", "shadow_bishop", "shadow_bishop_fx" },
    shadowcreature = { "crawlinghorror", "terrorbeak" },
    shadowhand = { "shadowhand", "waveyjones_marker" },
    shadowthrall_horns = { "shadowthrall_horns" },
    shadowthrall_teammates = { "shadowthrall_hands", "shadowthrall_wings" },
    tentacle = { "tentacle" },
    tentacle_pillar = { "tentacle_pillar" },
    tentacle_pillar_hole = { "tentacle_pillar_hole" },
}

local file_of = {}
for file, names in pairs(FILES) do
    for _, name in ipairs(names) do
        file_of[name] = file
    end
end
return file_of
