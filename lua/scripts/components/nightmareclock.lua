-- Drives the four-phase cycle of the ruins. It listens and pushes on TheWorld, whoever owns it.

local Ambience = require("systems/nightmare_ambience")
local Cycle = require("systems/nightmare_cycle")

local function SetLengths(cycle, lengths)
    local progress = cycle:Progress()
    cycle:SetLengths(lengths)
    cycle:Begin(cycle.phase:value(), progress)
end

-- Commands that move the clock, and that a lock overrules.
local JUMPS = {
    ms_setnightmarephase = function(cycle, name)
        if Cycle.INDEX_OF[name] ~= nil then
            cycle:Begin(Cycle.INDEX_OF[name], 0)
        end
    end,
    ms_nextnightmarephase = function(cycle)
        cycle.remaining:set(0)
    end,
    ms_nextnightmarecycle = function(cycle)
        cycle.phase:set(#Cycle.PHASES)
        cycle.remaining:set(0)
    end,
}

local function ObeyCommands(clock, cycle)
    local function On(event, handler)
        clock.inst:ListenForEvent(event, function(_, argument)
            handler(argument)
        end, TheWorld)
    end

    On("ms_setnightmaresegs", function(lengths)
        SetLengths(cycle, lengths)
    end)
    On("ms_locknightmarephase", function(name)
        cycle.locked = Cycle.INDEX_OF[name]
        if cycle.locked ~= nil then
            cycle:Begin(cycle.locked, 1)
        end
        clock:LongUpdate(0)
    end)
    for event, jump in pairs(JUMPS) do
        On(event, function(argument)
            if cycle.locked == nil then
                jump(cycle, argument)
                clock:LongUpdate(0)
            end
        end)
    end
end

---@class NightmareClock
---@field inst table
return Class(function(self, inst)
    self.inst = inst

    local is_master = TheWorld.ismastersim
    local cycle = Cycle(inst.GUID)
    local ambience = Ambience(inst, cycle)
    local announcement_due = true

    ---@param dt number seconds
    function self.OnUpdate(_, dt)
        if is_master then
            cycle:Advance(dt)
        else
            cycle:Predict(dt)
        end
        local phase = cycle:PhaseName()
        if announcement_due then
            announcement_due = false
            TheWorld:PushEvent("nightmarephasechanged", phase)
            ambience:AnnouncePhase()
        end
        TheWorld:PushEvent(
            "nightmareclocktick",
            { phase = phase, timeinphase = cycle:Progress(), time = cycle:NominalTime() }
        )
    end
    self.LongUpdate = self.OnUpdate

    ---@return string
    function self.GetDebugString()
        return ("%s: %.2f "):format(cycle:PhaseName(), cycle.remaining:value())
    end

    if is_master then
        ObeyCommands(self, cycle)

        ---@return table
        function self.OnSave()
            return cycle:Save()
        end

        ---@param data table
        function self.OnLoad(_, data)
            cycle:Load(data)
        end
    end

    inst:ListenForEvent("nightmarephasedirty", function()
        announcement_due = true
    end)
    inst:ListenForEvent("playeractivated", function(_, player)
        ambience:SetListener(player)
        announcement_due = true
    end, TheWorld)
    inst:ListenForEvent("playerdeactivated", function(_, player)
        if player == ambience.player then
            ambience:SetListener(nil)
        end
    end, TheWorld)

    inst:StartUpdatingComponent(self)
end)
