-- The time of day and of year.
local sim = ...

local function check_choice(value, choices, name)
    for _, choice in ipairs(choices) do
        if value == choice then
            return
        end
    end
    error(("sim.%s needs one of %s, but got %s"):format(name, table.concat(choices, ", "), tostring(value)), 3)
end

--- Jumps to the start of a phase of the day, and runs a tick so that the world reacts.
--- A cave is always dark: there, read `TheWorld.state.cavephase`.
---@param phase "day"|"dusk"|"night"
function sim.set_phase(phase)
    check_choice(phase, { "day", "dusk", "night" }, "set_phase")
    TheWorld:PushEvent("ms_setphase", phase)
    sim.tick()
end

--- Jumps to the first day of a season, and runs a tick so that the world reacts.
---@param season "autumn"|"winter"|"spring"|"summer"
function sim.set_season(season)
    check_choice(season, { "autumn", "winter", "spring", "summer" }, "set_season")
    TheWorld:PushEvent("ms_setseason", season)
    sim.tick()
end
