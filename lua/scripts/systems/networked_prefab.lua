---Declares a prefab from its two halves: what every side builds, and what only the server adds.
---@param name string
---@param build_body fun(): table
---@param add_server_side fun(inst: table)
---@param dependencies string[]? the prefabs that it spawns
---@return table prefab
return function(name, build_body, add_server_side, dependencies)
    return Prefab(name, function()
        local inst = build_body()
        inst.entity:SetPristine()
        if TheWorld.ismastersim then
            add_server_side(inst)
        end
        return inst
    end, nil, dependencies)
end
