-- Makes animated entities.

local Body = {}

local function Build(parts, bank, build, anim, tags)
    local inst = CreateEntity()
    for _, part in ipairs({ "Transform", "AnimState", unpack(parts) }) do
        inst.entity["Add" .. part](inst.entity)
    end
    inst.AnimState:SetBank(bank)
    inst.AnimState:SetBuild(build)
    inst.AnimState:PlayAnimation(anim)
    for _, tag in ipairs(tags) do
        inst:AddTag(tag)
    end
    return inst
end

---An entity as both server and clients have it. The caller marks it pristine.
---@param parts string[] native components besides Transform, AnimState and Network
---@param bank string
---@param build string
---@param anim string
---@param tags string[]
---@return table inst
function Body.Networked(parts, bank, build, anim, tags)
    return Build({ "Network", unpack(parts) }, bank, build, anim, tags)
end

---An entity that exists on one side only, and is not saved.
---@param parts string[] native components besides Transform and AnimState
---@param bank string
---@param build string
---@param anim string
---@param tags string[]
---@return table inst
function Body.Local(parts, bank, build, anim, tags)
    local inst = Build(parts, bank, build, anim, tags)
    inst.persists = false
    return inst
end

return Body
