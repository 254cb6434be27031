-- A grid of creatures, which wander, flee and fight, around a player. None of them dies or falls asleep.
local count = ...
local KINDS = { "pigman", "rabbit", "beefalo", "spider", "bee", "frog", "penguin", "perd", "butterfly", "koalefant_summer" }
local SPACING = 8
local side = math.ceil(math.sqrt(count))

sim.join("wilson").components.health:SetInvincible(true)
for i = 0, count - 1 do
    local x, z = (i % side - side / 2) * SPACING, (math.floor(i / side) - side / 2) * SPACING
    local creature = sim.spawn(KINDS[(i * 7 + math.floor(i / 10)) % #KINDS + 1], x, z)
    creature.entity:SetCanSleep(false)
    creature.components.health:SetMinHealth(1)
    creature:AddTag("benchmarked")
end
