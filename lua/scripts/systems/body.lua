---Makes a networked, animated entity as both server and clients have it. The caller marks it pristine.
---@param parts string[] native components besides Transform, AnimState and Network
---@param bank string
---@param build string
---@param anim string? played once
---@param tags string[]
---@return table inst
return function(parts, bank, build, anim, tags)
    local inst = CreateEntity()
    local entity = inst.entity
    entity:AddTransform()
    entity:AddAnimState()
    for _, part in ipairs(parts) do
        entity["Add" .. part](entity)
    end
    entity:AddNetwork()

    inst.AnimState:SetBank(bank)
    inst.AnimState:SetBuild(build)
    if anim ~= nil then
        inst.AnimState:PlayAnimation(anim)
    end
    for _, tag in ipairs(tags) do
        inst:AddTag(tag)
    end
    return inst
end
