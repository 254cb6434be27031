-- The game's constants that the built-in library uses or that mods commonly read.

local function named(names, rename)
    local enum = {}
    for name in names:gmatch("%S+") do
        enum[name] = rename and rename(name) or name
    end
    return enum
end

local function numbered(first, names)
    local number = first - 1
    return named(names, function()
        number = number + 1
        return number
    end)
end

PI = math.pi
PI2, TWOPI, HALFPI = 2 * PI, 2 * PI, PI / 2
DEGREES, RADIANS = PI / 180, 180 / PI
FRAMES = 1 / 30
TILE_SCALE = 4
MAXUINT = 2 ^ 32 - 1
RESOLUTION_X, RESOLUTION_Y = 1280, 720
PLAYER_CAMERA_SEE_DISTANCE = 40
ENTITY_POPIN_RADIUS = 64
ENTITY_POPOUT_RADIUS = ENTITY_POPIN_RADIUS * 1.2
NUM_CLOCK_SEGS = 16

FACING_RIGHT, FACING_UP, FACING_LEFT, FACING_DOWN = 0, 1, 2, 3
LAYER_BACKGROUND, LAYER_WORLD_BACKGROUND, LAYER_WORLD = 4, 5, 6
ANIM_ORIENTATION = numbered(0, "BillBoard OnGround OnGroundFixed")
ANIM_ORIENTATION.Default = 0

DEFAULTFONT, DIALOGFONT, TITLEFONT, UIFONT = "opensans", "opensans", "bp100", "bp50"
NUMBERFONT, BODYTEXTFONT, TALKINGFONT = "stint-ucr", "stint-ucr", "talkingfont"

COLLISION = {
    GROUND = 32, BOAT_LIMITS = 64, LAND_OCEAN_LIMITS = 128, LIMITS = 192, WORLD = 224, ITEMS = 256,
    OBSTACLES = 512, CHARACTERS = 1024, FLYERS = 2048, SANITY = 4096, SMALLOBSTACLES = 8192, GIANTS = 16384,
}

EQUIPSLOTS = named("HANDS HEAD BODY BEARD", string.lower)
SEASONS = named("AUTUMN WINTER SPRING SUMMER", string.lower)
FUELTYPE = named("BURNABLE USAGE MAGIC CAVE NIGHTMARE ONEMANBAND PIGTORCH CHEMICAL WORMLIGHT LIGHTER")
FOODTYPE = named("GENERIC MEAT VEGGIE ELEMENTAL GEARS HORRIBLE INSECT SEEDS BERRY RAW BURNT ROUGHAGE WOOD GOODIES MONSTER")
FOODGROUP = {
    OMNI = { name = "OMNI", types = { "MEAT", "VEGGIE", "INSECT", "SEEDS", "GENERIC", "GOODIES" } },
    VEGETARIAN = { name = "VEGETARIAN", types = { "VEGGIE", "SEEDS", "GENERIC", "GOODIES" } },
}
MATERIALS = named("WOOD STONE HAY THULECITE GEM GEARS MOONROCK ICE NIGHTMARE DREADSTONE", string.lower)
TOOLACTIONS = named("CHOP DIG HAMMER MINE NET PLAY UNSADDLE REACH_HIGH SCYTHE", function()
    return true
end)
DEPLOYMODE = numbered(0, "NONE DEFAULT ANYWHERE TURF PLANT WALL WATER")
DEPLOYSPACING = numbered(0, "DEFAULT MEDIUM LESS NONE PLACER_DEFAULT LARGE")
CAMERASHAKE = numbered(0, "FULL SIDE VERTICAL")
WORMHOLETYPE = numbered(0, "WORM TENTAPILLAR OCEANWHIRLPORTAL")
CHARLIERESIDUE_MAP_ACTIONS = numbered(0, "NONE WORMHOLE")
SANITY_MODE_INSANITY, SANITY_MODE_LUNACY = 0, 1

SPECIAL_EVENTS = named("NONE HALLOWED_NIGHTS WINTERS_FEAST", string.lower)
WORLD_SPECIAL_EVENT = SPECIAL_EVENTS.NONE
WORLD_EXTRA_EVENTS = {}

---@type fun(event: string): boolean
function IsSpecialEventActive(event)
    return event == WORLD_SPECIAL_EVENT or WORLD_EXTRA_EVENTS[event] == true
end

DST_CHARACTERLIST = ([[wilson willow wolfgang wendy wx78 wickerbottom woodie wes waxwell wathgrithr webber winona warly wortox
    wormwood wurt walter wanda wonkey]]):split("%s")
MODCHARACTERLIST, MODCHARACTEREXCEPTIONS_DST, MODCHARACTERMODES = {}, {}, {}
CHARACTER_GENDERS = { FEMALE = {}, MALE = { "wilson" }, ROBOT = {}, NEUTRAL = {}, PLURAL = {} }

TECH = {
    NONE = { SCIENCE = 0, MAGIC = 0, ANCIENT = 0 },
    SCIENCE_ONE = { SCIENCE = 1 }, SCIENCE_TWO = { SCIENCE = 2 }, SCIENCE_THREE = { SCIENCE = 3 },
    MAGIC_TWO = { MAGIC = 2 }, MAGIC_THREE = { MAGIC = 3 },
    ANCIENT_TWO = { ANCIENT = 2 }, ANCIENT_THREE = { ANCIENT = 3 }, ANCIENT_FOUR = { ANCIENT = 4 },
    LOST = { MAGIC = 10, SCIENCE = 10, ANCIENT = 10 },
}
CHARACTER_INGREDIENT = {
    HEALTH = "decrease_health", MAX_HEALTH = "half_health", SANITY = "decrease_sanity", MAX_SANITY = "half_sanity",
}

for code = ("A"):byte(), ("Z"):byte() do
    _G["KEY_" .. string.char(code)] = code + 32
end
for digit = 0, 9 do
    _G["KEY_" .. digit] = 48 + digit
end
for number = 1, 12 do
    _G["KEY_F" .. number] = 281 + number
end
