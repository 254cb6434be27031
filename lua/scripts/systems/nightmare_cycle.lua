-- The networked state of the nightmare clock: phase lengths, the current phase and its timer.

local PHASES = { "calm", "warn", "wild", "dawn" }
local INDEX_OF = table.invert(PHASES)

-- Clients count down by themselves, so the time left is sent only this often, in seconds.
local RESYNC_PERIOD = 30
-- A client never lets the timer reach 0: only the master may end a phase.
local CLIENT_HOLD = 0.001

---@class NightmareCycle
---@field locked integer? the index of the phase that the clock is held in
local Cycle = Class(function(self, guid)
    self.segments = {}
    for index, name in ipairs(PHASES) do
        self.segments[index] = net_smallbyte(guid, "nightmareclock._segs." .. name)
    end
    self.phase = net_tinybyte(guid, "nightmareclock._phase", "nightmarephasedirty")
    self.total = net_float(guid, "nightmareclock._totaltimeinphase")
    self.remaining = net_float(guid, "nightmareclock._remainingtimeinphase")

    self:SetLengths(nil)
    self.phase:set(1)
    self:SetTimer(self:NominalLength(), self:NominalLength())
end)

Cycle.PHASES = PHASES
Cycle.INDEX_OF = INDEX_OF

---@return string
function Cycle:PhaseName()
    return PHASES[self.phase:value()]
end

---@param lengths table<string, number>? segments by phase name; nil for the defaults
function Cycle:SetLengths(lengths)
    for index, name in ipairs(PHASES) do
        local source, key = lengths or TUNING.NIGHTMARE_SEGS, lengths and name or name:upper()
        self.segments[index]:set(source[key] or 0)
    end
end

---@param total number
---@param remaining number
function Cycle:SetTimer(total, remaining)
    self.total:set(total)
    self.remaining:set(remaining)
end

---@return number seconds the current phase's length without its random extra
function Cycle:NominalLength()
    return self.segments[self.phase:value()]:value() * TUNING.SEG_TIME
end

---@return number fraction how much of the current phase has passed, from 0 to 1
function Cycle:Progress()
    local total = self.total:value()
    return total > 0 and 1 - self.remaining:value() / total or 1
end

---@return number seconds the position within the cycle, ignoring the random extras
function Cycle:NominalTime()
    local segments = 0
    for index = 1, self.phase:value() - 1 do
        segments = segments + self.segments[index]:value()
    end
    return segments * TUNING.SEG_TIME + self:Progress() * self:NominalLength()
end

---Enters a phase with a newly rolled length.
---@param index integer
---@param progress number the fraction of it that counts as already passed
function Cycle:Begin(index, progress)
    self.phase:set(index)
    local length = self:NominalLength() + math.random() * TUNING.NIGHTMARE_SEG_VARIATION * TUNING.SEG_TIME
    self:SetTimer(length, length * (1 - progress))
end

function Cycle:CanLast()
    for _, segments in ipairs(self.segments) do
        if segments:value() > 0 then
            return true
        end
    end
    return TUNING.NIGHTMARE_SEG_VARIATION > 0
end

---Lets time pass on the master, crossing as many phases as it covers.
---@param dt number
function Cycle:Advance(dt)
    local before = self.remaining:value()
    local left = before - dt
    local resync = math.floor(left / RESYNC_PERIOD) ~= math.floor(before / RESYNC_PERIOD)
    while left <= 0 and self.locked == nil and self:CanLast() do
        self:Begin(self.phase:value() % #PHASES + 1, 0)
        left = left + self.total:value()
    end
    left = math.max(left, 0)
    if resync then
        self.remaining:set(left)
    elseif left ~= self.remaining:value() then
        self.remaining:set_local(left)
    end
end

---Lets time pass on a client, which waits for the master at the end of a phase.
---@param dt number
function Cycle:Predict(dt)
    local before = self.remaining:value()
    self.remaining:set_local(before > dt and before - dt or math.min(before, CLIENT_HOLD))
end

---@return table
function Cycle:Save()
    local lengths = {}
    for index, name in ipairs(PHASES) do
        lengths[name] = self.segments[index]:value()
    end
    return {
        lengths = lengths,
        phase = self:PhaseName(),
        totaltimeinphase = self.total:value(),
        remainingtimeinphase = self.remaining:value(),
        lockedphase = PHASES[self.locked],
    }
end

function Cycle:FirstLastingPhase()
    for index, segments in ipairs(self.segments) do
        if segments:value() > 0 then
            return index
        end
    end
    return self.phase:value()
end

---@param data table what `Save` gave, possibly with fields missing
function Cycle:Load(data)
    self:SetLengths(data.lengths or {})
    self.phase:set(INDEX_OF[data.phase] or self:FirstLastingPhase())
    local total = data.totaltimeinphase or self:NominalLength()
    self:SetTimer(total, math.min(data.remainingtimeinphase or total, total))
    self.locked = INDEX_OF[data.lockedphase]
end

return Cycle
