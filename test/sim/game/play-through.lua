-- One player's first day, all through the game's own actions. Each step prints its name once it has worked.
local function act(doer, action, options)
    local ok, reason = sim.act(doer, action, options)
    assert(ok, action .. " failed: " .. tostring(reason))
end

local function lying_near(player, prefab)
    local x, y, z = player.Transform:GetWorldPosition()
    for _, inst in ipairs(TheSim:FindEntities(x, y, z, 20, nil, { "INLIMBO" })) do
        if inst.prefab == prefab then
            return inst
        end
    end
end

local player = sim.join("wilson")
local inventory = player.components.inventory

act(player, "EQUIP", { item = sim.give(player, "axe") })
local tree = sim.spawn("evergreen_tall", 6, 0)
while not tree:HasTag("stump") do
    act(player, "CHOP", tree)
end
print("chopped")

sim.advance(2)
while lying_near(player, "log") do
    act(player, "PICKUP", lying_near(player, "log"))
end
assert(inventory:Has("log", 3))
print("picked up")

sim.give(player, "cutgrass", 3)
local fire = assert(sim.craft(player, "campfire", 0, 4))
assert(fire.components.burnable:IsBurning() and not inventory:Has("cutgrass", 1))
sim.set_phase("night")
sim.advance(12)
assert(player:IsInLight() and player.components.health:GetPercent() == 1)
sim.set_phase("day")
print("lit a fire")

act(player, "COOK", { target = fire, item = sim.give(player, "meat") })
local meal = assert(inventory:FindItem(function(item)
    return item.prefab == "cookedmeat"
end))
print("cooked")

player.components.hunger:SetPercent(0.5)
act(player, "EAT", { item = meal })
assert(player.components.hunger:GetPercent() > 0.6)
print("ate")

local spider = sim.spawn("spider", -6, -6)
while not spider.components.health:IsDead() do
    sim.act(player, "ATTACK", spider)
    assert(not player.components.health:IsDead())
end
print("fought")

local hound = sim.spawn("hound", -8, -8)
hound.components.combat:SetTarget(player)
sim.wait_until(function()
    return player:HasTag("playerghost")
end, 180)
hound:Remove()
print("died")

act(player, "HAUNT", sim.spawn("resurrectionstone", 0, -10))
sim.wait_until(function()
    return not player:HasTag("playerghost") and not player.sg:HasStateTag("busy")
end, 30)
assert(player.components.health.currenthealth > 0)
print("revived")
