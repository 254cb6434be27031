-- The forest and the cave. Each side builds its own `TheWorld`; the clocks are on a networked entity, `TheWorld.net`.

local host = require("dstsim/host")

local function world(kind)
    return Prefab(kind, function()
        local inst = host.create_world(kind)
        inst.topology = { nodes = {}, ids = {}, overrides = {} }
        inst.PostInit = function() end
        inst:AddComponent("ambientlighting")
        if not TheNet:IsDedicated() then
            inst:AddComponent("hallucinations")
        end
        if inst.ismastersim then
            inst:AddComponent("shadowhandspawner")
        end
        return inst
    end)
end

local function network(kind, components)
    return Prefab(kind .. "_network", function()
        local inst = CreateEntity()
        TheWorld.net = inst
        inst.entity:SetCanSleep(false)
        inst.entity:AddNetwork()
        inst.persists = false
        inst:AddTag("CLASSIFIED")
        inst.entity:SetPristine()
        for _, name in ipairs(components) do
            inst:AddComponent(name)
        end
        function inst:PostInit()
            self:PushEvent("worldready")
            self.components.clock:OnUpdate(0)
        end
        return inst
    end)
end

return world("forest"),
    world("cave"),
    network("forest", { "clock", "seasons" }),
    network("cave", { "clock", "seasons", "nightmareclock" })
