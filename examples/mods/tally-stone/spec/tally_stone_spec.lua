local function kill_something(player)
    local victim = sim.spawn("tentacle", 8, 0)
    victim.components.combat:GetAttacked(player, victim.components.health.maxhealth)
end

describe("a tally stone", function()
    local player, stone

    before_each(function()
        player = sim.join("wilson")
        stone = sim.give(player, "tally_stone")
    end)

    it("counts the kills of its carrier", function()
        kill_something(player)
        kill_something(player)
        assert.equal("Tally Stone (2)", stone:GetDisplayName())
    end)

    it("counts nothing once it is dropped", function()
        player.components.inventory:DropItem(stone)
        kill_something(player)
        assert.equal(0, stone.components.tally.count)
    end)

    it("keeps its count through a reload", function()
        kill_something(player)
        sim.reload()
        assert.equal(1, sim.reloaded(stone).components.tally.count)
    end)
end)

describe("on a #client", function()
    local client, stone

    local function wipe(target)
        client:run(function(own_stone)
            SendModRPCToServer(GetModRPC("tally_stone", "wipe"), own_stone)
        end, target)
        sim.advance(0.5)
    end

    setup(function()
        client = sim.connect("wilson")
        stone = sim.give(client.player, "tally_stone")
        stone.components.tally:Set(5)
        sim.advance(0.5)
    end)

    it("the name shows the count", function()
        assert.equal("Tally Stone (5)", client:run("return (...):GetDisplayName()", stone))
    end)

    it("the carrier can wipe the stone", function()
        wipe(stone)
        assert.equal(0, client:run("return (...).marks:value()", stone))
    end)

    it("nobody can wipe a stone on the ground", function()
        client.player.components.inventory:DropItem(stone)
        sim.advance(0.5)
        wipe(stone)
        assert.equal(5, stone.components.tally.count)
    end)
end)
