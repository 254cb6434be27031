for i = 0, ... - 1 do
    sim.spawn("rock1", 100 + i % 100 * 1.5, -200 + math.floor(i / 100) * 4)
end
