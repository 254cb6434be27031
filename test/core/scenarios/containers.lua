-- Containers, backpacks and what keeps food fresh.

local player = sim.join()
local inventory = player.components.inventory
sim.advance(1)

require("containers").params.larder = {
    type = "chest",
    widget = { slotpos = { Vector3(), Vector3() }, animbank = "ui_chest_3x3", animbuild = "ui_chest_3x3", pos = Vector3() },
    itemtestfn = function(_, item)
        return item.components.edible ~= nil
    end,
}
local larder = CreateEntity()
larder.entity:AddTransform():SetPosition(2, 0, 0)
larder.entity:AddNetwork()
larder:SetPrefabName("larder")
local container = larder:AddComponent("container")
container:WidgetSetup("larder")
for _, event in ipairs({ "itemget", "itemlose", "onopen", "onclose" }) do
    larder:ListenForEvent(event, function(_, data)
        print(event, data.slot)
    end)
end
print(container:GetNumSlots(), container:IsEmpty(), container:CanTakeItemInSlot(sim.spawn("axe")))
for _, prefab in ipairs({ "berries", "berries", "meat", "carrot" }) do
    print(prefab, container:GiveItem(sim.spawn(prefab)))
end
print(container:IsFull(), container:Has("berries", 2))
print(container:GetItemInSlot(2).components.inventoryitem:GetGrandOwner() == larder)
container:ConsumeByName("berries", 1)
container:Open(player)
print(container:IsOpenedBy(player), inventory.opencontainers[larder])
container:Close(player)

larder:AddComponent("preserver"):SetPerishRateMultiplier(0.25)
local meat = container:GetItemInSlot(2)
meat:LongUpdate(TUNING.PERISH_FAST)
print(("%.2f"):format(meat.components.perishable:GetPercent()))
container:DropEverything()
print(container:NumItems(), meat:IsInLimbo())

local pack = sim.spawn("backpack")
inventory:Equip(pack)
sim.give(player, "spear", 16)
print(inventory:NumItems(), pack.components.container:NumItems(), inventory:Has("spear", 16))
inventory:ConsumeByName("spear", 16)
print(inventory:NumItems(), pack.components.container:NumItems())
