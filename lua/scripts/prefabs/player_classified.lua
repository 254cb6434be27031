-- The figures that only a player's own client sees.

local STATS = { "health", "hunger", "sanity" }

---On the client, a change of a figure becomes the event that the server's component pushes.
local function attach_to_player(inst)
    local player = inst.entity:GetParent()
    player.player_classified = inst
    for _, stat in ipairs(STATS) do
        player:TryAttachClassifiedToReplicaComponent(inst, stat)
        local share = player.replica[stat]:GetPercent()
        inst:ListenForEvent(stat .. "dirty", function()
            local change = { oldpercent = share, newpercent = player.replica[stat]:GetPercent() }
            share = change.newpercent
            player:PushEvent(stat .. "delta", change)
        end)
    end
end

return Prefab("player_classified", function()
    local inst = CreateEntity()
    inst.entity:AddTransform()
    inst.entity:AddNetwork()
    inst.entity:Hide()
    inst:AddTag("CLASSIFIED")
    for _, stat in ipairs(STATS) do
        inst["current" .. stat] = net_ushortint(inst.GUID, stat .. ".current" .. stat, stat .. "dirty")
        inst["max" .. stat] = net_ushortint(inst.GUID, stat .. ".max" .. stat, stat .. "dirty")
    end
    inst.entity:SetPristine()
    inst.persists = false
    inst.OnEntityReplicated = not TheWorld.ismastersim and attach_to_player or nil
    return inst
end)
