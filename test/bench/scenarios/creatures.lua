-- A grid of creatures around a player. None of them dies or falls asleep.
local count, with_hunters = ...
local KINDS = { "pigman", "rabbit", "beefalo", "bee", "penguin", "perd", "butterfly", "koalefant_summer" }
if with_hunters then
    -- As nobody dies, these keep the whole crowd fighting or fleeing.
    table.insert(KINDS, 4, "spider")
    table.insert(KINDS, 6, "frog")
end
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
