local NAMES = { "autumn", "winter", "spring", "summer" }
local NUMBERS = table.invert(NAMES)

---The day at the height of each season.
local SEGMENTS = {
    autumn = { day = 8, dusk = 6, night = 2 },
    winter = { day = 5, dusk = 5, night = 6 },
    spring = { day = 5, dusk = 8, night = 3 },
    summer = { day = 11, dusk = 1, night = 4 },
}

local function length_of(self, number)
    return self._lengths[number or self._season:value()]:value()
end

local function begin(self, number)
    self._season:set(number)
    self._elapsed:set(0)
end

local function advance(self)
    self._elapsed:set(self._elapsed:value() + 1)
    for _ = 1, #NAMES do
        if self._elapsed:value() >= length_of(self) then
            begin(self, self._season:value() % #NAMES + 1)
        end
    end
end

local function announce(self)
    local name, elapsed, lengths = NAMES[self._season:value()], self._elapsed:value(), {}
    for number, season in ipairs(NAMES) do
        lengths[season] = length_of(self, number)
    end
    TheWorld:PushEvent("seasonlengthschanged", lengths)
    TheWorld:PushEvent("seasontick", {
        season = name,
        progress = elapsed / math.max(1, lengths[name]),
        elapseddaysinseason = elapsed,
        remainingdaysinseason = lengths[name] - elapsed,
    })
    if TheWorld.ismastersim then
        TheWorld:PushEvent("ms_setclocksegs", SEGMENTS[name])
    end
end

local COMMANDS = {
    ms_cyclecomplete = advance,
    ms_advanceseason = advance,
    ms_setseason = function(self, name)
        begin(self, NUMBERS[name] or self._season:value())
    end,
    ms_setseasonlength = function(self, data)
        self._lengths[NUMBERS[data.season]]:set(data.length)
    end,
}

---The four seasons, which set the length of the day. It lives on the world's network entity.
---@class Seasons
local Seasons = Class(function(self, inst)
    self.inst, self._lengths = inst, {}
    self._season = net_tinybyte(inst.GUID, "seasons._season", "seasondirty")
    self._elapsed = net_ushortint(inst.GUID, "seasons._elapseddaysinseason", "seasondirty")
    for number, name in ipairs(NAMES) do
        self._lengths[number] = net_byte(inst.GUID, "seasons._lengths." .. name, "seasondirty")
        self._lengths[number]:set(TUNING[name:upper() .. "_LENGTH"])
    end
    begin(self, 1)
    for event, command in pairs(TheWorld.ismastersim and COMMANDS or {}) do
        inst:ListenForEvent(event, function(_, data)
            command(self, data)
            announce(self)
        end, TheWorld)
    end
    inst:ListenForEvent(TheWorld.ismastersim and "worldready" or "seasondirty", function()
        announce(self)
    end)
end)

function Seasons:OnSave()
    local data = { season = NAMES[self._season:value()], elapseddaysinseason = self._elapsed:value(), lengths = {} }
    for number, name in ipairs(NAMES) do
        data.lengths[name] = length_of(self, number)
    end
    return data
end

function Seasons:OnLoad(data)
    self._season:set(NUMBERS[data.season])
    self._elapsed:set(data.elapseddaysinseason)
    for number, name in ipairs(NAMES) do
        self._lengths[number]:set(data.lengths[name])
    end
end

return Seasons
