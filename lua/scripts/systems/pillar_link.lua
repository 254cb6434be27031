-- A tentacle pillar and its hole replace each other, and each inherits the link to the far end.

---Puts a new prefab in the place of `old`, linked both ways to its destination, and removes `old`.
---@param old table
---@param prefab string
---@return table replacement
---@return table? destination
return function(old, prefab)
    local x, y, z = old.Transform:GetWorldPosition()
    local destination = old.components.teleporter.targetTeleporter
    old:Remove()

    local replacement = SpawnPrefab(prefab)
    replacement.Transform:SetPosition(x, y, z)
    if destination ~= nil then
        replacement.components.teleporter:Target(destination)
        destination.components.teleporter:Target(replacement)
    end
    return replacement, destination
end
