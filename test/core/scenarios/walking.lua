-- The locomotor: speeds, arriving, the shore, and ways round water.

local player = sim.join()
local locomotor = player.components.locomotor
sim.advance(1)

local function walk_to(x, z)
    local start = GetTime()
    locomotor:GoToPoint(Vector3(x, 0, z), nil, true)
    sim.wait_until(function()
        return not locomotor:HasDestination()
    end)
    return player:GetDistanceSqToPoint(x, 0, z) < 0.25, GetTime() - start
end

print(("%s %.0f s"):format(tostring((walk_to(0, 12))), select(2, walk_to(0, 0))))
locomotor:SetExternalSpeedMultiplier(player, "boots", 2)
print(locomotor:GetRunSpeed(), locomotor:GetWalkSpeed())
locomotor:RemoveExternalSpeedMultiplier(player, "boots")

sim.paint("OCEAN_COASTAL", 8, -8, 12, 8)
local map = TheWorld.Map
print(map:IsOceanAtPoint(10, 0, 0), map:IsPassableAtPoint(10, 0, 0), map:IsPassableAtPoint(10, 0, 0, true), map:IsLandTileAtPoint(0, 0, 0))
local arrived, seconds = walk_to(20, 0)
print("round the pond", arrived, seconds > 20 / TUNING.WILSON_RUN_SPEED + 0.5)
