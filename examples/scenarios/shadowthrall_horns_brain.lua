-- dstsim run examples/scenarios/shadowthrall_horns_brain.lua
-- The brain is not a component: it is attached with SetBrain. Between attacks it takes up its place in the formation.

local player = sim.join("wilson")
local horns = sim.spawn("shadowthrall_horns", 8, 0)
horns:SetBrain(require("brains/shadowthrall_horns_brain"))

horns.components.combat:SetTarget(player)
horns.components.combat:OverrideCooldown(60)
horns.formation = 45
sim.advance(10)

local x, _, z = horns.Transform:GetWorldPosition()
print(("waiting %d units from the player"):format(math.sqrt(x * x + z * z) + 0.5))
assert(x > 3 and z < -3, "45 degrees lies between +x and -z")
