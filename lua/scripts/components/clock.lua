local PHASES = { "day", "dusk", "night" }
local PHASE_NUMBERS = table.invert(PHASES)

---The moon on each day of its cycle, which starts new and is full on the eleventh.
local MOON_BY_DAY = ([[new quarter quarter quarter half half half threequarter threequarter threequarter
    full threequarter threequarter threequarter half half half quarter quarter quarter]]):split("%s")
local FULL_MOON_DAY = 11

local function length_of(self, phase)
    return self._segs[phase]:value() * TUNING.SEG_TIME
end

local function set_segments(self, segments)
    local total = 0
    for number, phase in ipairs(PHASES) do
        self._segs[number]:set(segments and (segments[phase] or 0) or TUNING[phase:upper() .. "_SEGS_DEFAULT"])
        total = total + self._segs[number]:value()
    end
    assert(total == NUM_CLOCK_SEGS, "Invalid number of time segs")
end

local function enter(self, phase)
    self._phase:set(phase)
    self._progress:set(0)
end

local function next_phase(self)
    repeat
        enter(self, self._phase:value() % #PHASES + 1)
        if self._phase:value() == 1 then
            self._cycles:set(self._cycles:value() + 1)
            self._moonday:set(self._moonday:value() % #MOON_BY_DAY + 1)
            TheWorld:PushEvent("ms_cyclecomplete", self._cycles:value())
        end
    until length_of(self, self._phase:value()) > 0
end

local COMMANDS = {
    ms_nextphase = next_phase,
    ms_setclocksegs = set_segments,
    ms_setphase = function(self, phase)
        return PHASE_NUMBERS[phase] and enter(self, PHASE_NUMBERS[phase])
    end,
    ms_nextcycle = function(self)
        enter(self, #PHASES)
        next_phase(self)
    end,
    ms_setmoonphase = function(self, data)
        local waxing = data.iswaxing ~= false
        for day = waxing and 1 or FULL_MOON_DAY, #MOON_BY_DAY + 1 do
            local wrapped = (day - 1) % #MOON_BY_DAY + 1
            if MOON_BY_DAY[wrapped] == data.moonphase then
                return self._moonday:set(wrapped)
            end
        end
    end,
}

---Day, dusk, night and the moon. It lives on the world's network entity, and speaks through `TheWorld`.
---@class Clock
local Clock = Class(function(self, inst)
    self.inst, self._segs, self._announced = inst, {}, {}
    for number, phase in ipairs(PHASES) do
        self._segs[number] = net_smallbyte(inst.GUID, "clock._segs." .. phase)
    end
    self._cycles = net_ushortint(inst.GUID, "clock._cycles")
    self._phase = net_tinybyte(inst.GUID, "clock._phase")
    self._moonday = net_smallbyte(inst.GUID, "clock._moonday")
    self._progress = net_float(inst.GUID, "clock._progress")
    set_segments(self)
    enter(self, 1)
    self._moonday:set(1)
    for event, command in pairs(TheWorld.ismastersim and COMMANDS or {}) do
        inst:ListenForEvent(event, function(_, data)
            command(self, data)
        end, TheWorld)
    end
    inst:StartUpdatingComponent(self)
end)

local function pass_time(self, seconds)
    while true do
        local length = length_of(self, self._phase:value())
        -- The network variable is a float32, too coarse to add a frame to again and again.
        local exact = self._exact and math.abs(self._exact - self._progress:value()) < 1e-6 and self._exact or self._progress:value()
        local remaining = length * (1 - exact)
        if seconds < remaining then
            self._exact = exact + seconds / length
            return self._progress:set(self._exact)
        end
        seconds = seconds - remaining
        next_phase(self)
    end
end

local function segments_of(self)
    return { day = self._segs[1]:value(), dusk = self._segs[2]:value(), night = self._segs[3]:value() }
end

local function announce(self)
    local function on_change(event, key, data)
        if self._announced[event] ~= key then
            self._announced[event] = key
            TheWorld:PushEvent(event, data or key)
        end
    end
    local phase, moon_day, segments = self._phase:value(), self._moonday:value(), segments_of(self)
    local moon = { moonphase = MOON_BY_DAY[moon_day], waxing = moon_day < FULL_MOON_DAY }
    on_change("clocksegschanged", segments.day * NUM_CLOCK_SEGS + segments.dusk, segments)
    on_change("cycleschanged", self._cycles:value())
    on_change("phasechanged", PHASES[phase])
    on_change("moonphasechanged", moon.moonphase)
    on_change("moonphasechanged2", moon.moonphase, moon)
    local elapsed = length_of(self, phase) * self._progress:value()
    for earlier = 1, phase - 1 do
        elapsed = elapsed + length_of(self, earlier)
    end
    TheWorld:PushEvent("clocktick", { phase = PHASES[phase], timeinphase = self._progress:value(), time = elapsed / TUNING.TOTAL_DAY_TIME })
end

function Clock:OnUpdate(dt)
    if TheWorld.ismastersim then
        pass_time(self, dt)
    end
    announce(self)
end
Clock.LongUpdate = Clock.OnUpdate

---@param phase string
---@return number seconds until it next begins; 0 during it
function Clock:GetTimeUntilPhase(phase)
    local number = self._phase:value()
    local seconds = -length_of(self, number) * self._progress:value()
    while PHASE_NUMBERS[phase] and PHASES[number] ~= phase do
        seconds, number = seconds + length_of(self, number), number % #PHASES + 1
    end
    return math.max(0, seconds)
end

function Clock:OnSave()
    local data = { segs = segments_of(self), cycles = self._cycles:value(), phase = PHASES[self._phase:value()] }
    data.moonday, data.progress = self._moonday:value(), self._progress:value()
    return data
end

function Clock:OnLoad(data)
    set_segments(self, data.segs)
    self._cycles:set(data.cycles)
    self._phase:set(PHASE_NUMBERS[data.phase])
    self._moonday:set(data.moonday)
    self._progress:set(data.progress)
end

return Clock
