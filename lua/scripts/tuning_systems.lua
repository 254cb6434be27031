-- The figures of the twelve documented systems and of what only they use.

---@param TUNING table holds the general figures already
return function(TUNING)
    local figures = {
        NIGHTMARE_SEGS = { CALM = 12, WARN = 3, WILD = 5, DAWN = 2 },
        NIGHTMARE_SEG_VARIATION = 3,

        TENTACLE_HEALTH = 500,
        TENTACLE_DAMAGE = 34,
        TENTACLE_ATTACK_PERIOD = 2,
        TENTACLE_ATTACK_DIST = 4,
        TENTACLE_STOPATTACK_DIST = 6,
        TENTACLE_ATTACK_AGGRO_TIMEOUT = 2,
        BIG_TENTACLE_DAMAGE = 60,
        TENTACLE_PILLAR_HEALTH = 500,
        TENTACLE_PILLAR_ARM_EMERGE_TIME = 12 * TUNING.SEG_TIME,
        ACID_INFUSION_MULT = { BERSERKER = { DAMAGE = 1.5, DAMAGE_TAKEN = 1.25, SPEED = 1.25 } },

        SHADOWCREATURE_TARGET_DIST = 20,
        CRAWLINGHORROR_SPEED = 3,
        CRAWLINGHORROR_HEALTH = 300,
        CRAWLINGHORROR_DAMAGE = 20,
        CRAWLINGHORROR_ATTACK_PERIOD = 2.5,
        TERRORBEAK_SPEED = 7,
        TERRORBEAK_HEALTH = 400,
        TERRORBEAK_DAMAGE = 50,
        TERRORBEAK_ATTACK_PERIOD = 1.5,
        RUINSNIGHTMARE_SPEED = 5,

        SHADOW_CHESSPIECE_DESPAWN_TIME = 30,
        SHADOW_CHESSPIECE_EPICSCARE_RANGE = 10,
        SHADOW_ROOK = {
            HEALTH = { 1000, 4000, 10000 },
            DAMAGE = { 45, 100, 165 },
            ATTACK_PERIOD = { 6, 5.5, 5 },
            LEVELUP_SCALE = { 1, 1.2, 1.6 },
            ATTACK_RANGE = 8,
            HIT_RANGE = 3.35,
            RETARGET_DIST = 15,
            SPEED = 7,
        },
        SHADOW_KNIGHT = {
            HEALTH = { 900, 2700, 8100 },
            DAMAGE = { 40, 90, 150 },
            ATTACK_PERIOD = { 3, 2.5, 2 },
            LEVELUP_SCALE = { 1, 1.7, 2.5 },
            ATTACK_RANGE = 2.3,
            ATTACK_RANGE_LONG = 4.5,
            RETARGET_DIST = 15,
            SPEED = { 7, 9, 12 },
        },
        SHADOW_BISHOP = {
            HEALTH = { 800, 2500, 7500 },
            DAMAGE = { 20, 35, 60 },
            ATTACK_PERIOD = { 15, 14, 12 },
            LEVELUP_SCALE = { 1, 1.6, 2.2 },
            ATTACK_RANGE = { 4, 6, 8 },
            HIT_RANGE = 1.75,
            ATTACK_START_TICK = 0.2,
            ATTACK_TICK = 0.5,
            RETARGET_DIST = 15,
            SPEED = 3,
        },

        SHADOWTHRALL_AGGRO_RANGE = 12,
        SHADOWTHRALL_DEAGGRO_RANGE = 40,
        SHADOWTHRALL_HORNS_HEALTH = 1200,
        SHADOWTHRALL_HORNS_WALKSPEED = 3,
        SHADOWTHRALL_HORNS_DAMAGE = 20,
        SHADOWTHRALL_HORNS_PLANAR_DAMAGE = 20,
        SHADOWTHRALL_HORNS_ATTACK_PERIOD = 4,
        SHADOWTHRALL_HORNS_ATTACK_RANGE = 6,
        SHADOWTHRALL_HORNS_FACEPLANT_RADIUS = 2.8,
        SHADOWTHRALL_HORNS_DEVOUR_RADIUS = 2.4,
        SHADOWTHRALL_HORNS_BISHIBASHI_RANGE = 5.75,
        SHADOWTHRALL_HORNS_BISHIBASHI_WIDTH = 2.5,
    }
    for key, value in pairs(figures) do
        TUNING[key] = value
    end
end
