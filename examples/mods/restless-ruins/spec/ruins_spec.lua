sim.configure({ world = "cave" })

local SEGMENT = 30

local function seconds_until(phase)
    local _, seconds = sim.wait_until(function()
        return TheWorld.state.nightmarephase == phase
    end, 20 * SEGMENT)
    return seconds
end

describe("the calm", function()
    it("lasts four segments", function()
        assert.near(4 * SEGMENT, seconds_until("warn"), 1)
    end)

    it("can be made fleeting", function()
        sim.configure({ config = { calm_segments = 1 } })
        assert.near(SEGMENT, seconds_until("warn"), 1)
    end)
end)

describe("the wild phase", function()
    it("lasts ten segments", function()
        TheWorld:PushEvent("ms_setnightmarephase", "wild")
        seconds_until("wild")
        assert.near(10 * SEGMENT, seconds_until("dawn"), 1)
    end)
end)

describe("a player", function()
    it("speaks up when the calm ends", function()
        local say = spy.on(sim.join("wilson").components.talker, "Say")
        TheWorld:PushEvent("ms_setnightmarephase", "warn")
        seconds_until("warn")
        assert.spy(say).was.called_with(match._, "The ruins are waking already!")
    end)
end)
