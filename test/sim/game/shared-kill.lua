-- Two players take turns to hit a crawling horror, and each one's sanity reward is printed.
local players = { sim.join("wilson"), sim.join("wilson") }
local horror = sim.spawn("crawlinghorror", 2, 0)

local before = {}
for i, player in ipairs(players) do
    player.components.sanity:SetPercent(0.1)
    before[i] = player.components.sanity.current
end

local blows = 0
while not horror.components.health:IsDead() do
    blows = blows + 1
    horror.components.combat:GetAttacked(players[blows % 2 + 1], 50)
end

for i, player in ipairs(players) do
    print(player.components.sanity.current - before[i])
end
