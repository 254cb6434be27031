describe("a shy hare", function()
    local player

    local function distance_to(hare)
        return math.sqrt(hare:GetDistanceSqToInst(player))
    end

    before_each(function()
        player = sim.join("wilson")
    end)

    it("flees from a player", function()
        local hare = sim.spawn("shy_hare", 4, 0)
        sim.wait_until(function()
            return distance_to(hare) > 9
        end, 3)
        assert.is_not_nil(sim.animations(hare, "run_pre")[1])
    end)

    it("lets a player come nearer when it is bold", function()
        sim.configure({ config = { shyness = 3 } })
        local hare = sim.spawn("shy_hare", 5.5, 0)
        sim.advance(1)
        assert.same({}, sim.animations(hare, "run_pre"))
    end)

    it("comes to a player who carries a carrot", function()
        sim.give(player, "carrot")
        local hare = sim.spawn("shy_hare", 10, 0)
        sim.advance(6)
        assert.near(2, distance_to(hare), 1.5)
    end)

    it("screams and leaves meat when it is killed", function()
        local hare = sim.spawn("shy_hare", 1, 0)
        hare.components.combat:GetAttacked(player, TUNING.SHY_HARE_HEALTH)
        sim.advance(1)
        assert.equal(1, #sim.sounds(hare, "dontstarve/rabbit/scream"))
        assert.equal("meat", sim.events(hare, "loot_prefab_spawned")[1].data.loot.prefab)
    end)
end)
