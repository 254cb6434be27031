-- What a client knows of its player and of things, and what is still there after a reload.

local client = sim.connect("wilson", { userid = "KU_one" })
local player = client.player
local parts = player.components
parts.hunger:Pause()
parts.health:DoDelta(-30)
parts.sanity:SetPercent(0.1)
parts.inventory:Equip(sim.give(player, "spear"))
local pack = sim.spawn("backpack")
parts.inventory:Equip(pack)
pack.components.container:GiveItem(sim.spawn("flint"))
local logs = sim.spawn("log", 3, 0)
logs.components.stackable:SetStackSize(7)
sim.give(player, "rocks", 3)
sim.spawn("campfire", 6, 6).components.fueled:SetPercent(0.5)
sim.paint("ROCKY", 20, 20, 24, 24)
sim.set_phase("dusk")
sim.advance(1)

print(client:run(function(stack, worn)
    local replica = ThePlayer.replica
    return TheWorld.ismastersim, TheWorld.state.phase, ThePlayer.components.health, replica.health:GetCurrent(),
        replica.sanity:IsCrazy(), replica.inventory:GetEquippedItem(EQUIPSLOTS.HANDS).prefab, stack.replica.stackable:StackSize(),
        stack.components.stackable, worn.replica.container:GetNumSlots()
end, logs, pack))

sim.reload()
parts = AllPlayers[1].components
print(parts.health.currenthealth, parts.sanity:IsInsane(), parts.inventory:GetEquippedItem(EQUIPSLOTS.HANDS).prefab)
print(parts.inventory:Has("rocks", 3), parts.inventory:GetOverflowContainer():Has("flint", 1))
print(c_findnext("log").components.stackable:StackSize(), ("%.1f"):format(c_findnext("campfire").components.fueled:GetPercent()))
print(TheWorld.state.phase, TheWorld.Map:GetTileAtPoint(20, 0, 20) == WORLD_TILES.ROCKY)
print(client:run(function()
    return TheWorld.state.phase, TheWorld.Map:GetTileAtPoint(20, 0, 20) == WORLD_TILES.ROCKY
end))
