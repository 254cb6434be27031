-- Lists the names in a running library's tables, as { [scope] = { [name] = type } }.
-- `plan` says which tables, modules and prefabs to look at; it is the same for both libraries.
local plan, role = ...

local scopes = {}
local is_main_world = role == "dedicated" and TheWorld.worldprefab == "forest"

local function add(scope, source)
    scopes[scope] = scopes[scope] or {}
    for name, value in pairs(source or {}) do
        if type(name) == "string" and name:find("^%S+$") then
            scopes[scope][name] = type(value)
        end
    end
end

---Includes the fields that are properties.
local function add_fields(scope, object)
    add(scope, object)
    for name, slot in pairs(rawget(object, "_") or {}) do
        add(scope, { [name] = slot[1] })
    end
end

local function add_entity(scope, inst)
    add(scope, inst)
    add(scope .. ".components", inst.components)
    add(scope .. ".replica", inst.replica._)
    add(scope .. ".event_listeners", inst.event_listeners)
end

local function survey_prefabs()
    local prefix = "prefab:" .. role .. ":"
    local player = ThePlayer or AllPlayers[1]
    add_entity(prefix .. "wilson", player)
    add_entity(prefix .. "player_classified", player.player_classified)
    add_entity(prefix .. TheWorld.worldprefab, TheWorld)
    add_entity(prefix .. TheWorld.net.prefab, TheWorld.net)
    for _, name in ipairs(is_main_world and plan.prefabs or {}) do
        local inst = SpawnPrefab(name)
        if inst then
            add_entity(prefix .. name, inst)
            inst:Remove()
        end
    end
end

local function fresh_component(name)
    local existing = TheWorld.components[name] or TheWorld.net.components[name]
    if existing then
        return existing
    end
    local inst = CreateEntity()
    for _, part in ipairs({ "Transform", "AnimState", "SoundEmitter", "Physics", "Network" }) do
        inst.entity["Add" .. part](inst.entity)
    end
    local built, component = pcall(inst.AddComponent, inst, name)
    add_fields("module:components/" .. name .. "_replica", inst.replica._[name] or {})
    inst:CancelAllPendingTasks()
    return built and component or AllPlayers[1].components[name] or {}
end

local function add_stategraph(scope, graph)
    add(scope .. ".states", graph.states)
    add(scope .. ".events", graph.events)
    for action in pairs(graph.actionhandlers or {}) do
        add(scope .. ".actionhandlers", { [action.id] = true })
    end
    for name in pairs(plan.states[graph.name] or {}) do
        local state, prefix = graph.states[name] or {}, scope .. ".states." .. name
        add(prefix, state)
        add(prefix .. ".events", state.events)
        for position in ipairs(state.timeline or {}) do
            add(prefix .. ".timeline", { [tostring(position)] = true })
        end
    end
end

local function survey_modules()
    for _, path in ipairs(plan.modules) do
        local loaded, module = pcall(require, path)
        local component = path:match("^components/(.*)")
        if loaded and type(module) == "table" and StateGraph.is_instance(module) then
            add_stategraph("stategraph:" .. module.name, module)
        elseif loaded and type(module) == "table" then
            add("module:" .. path, module)
            if component and not component:find("_replica$") then
                add_fields("module:" .. path, fresh_component(component))
            end
        end
    end
end

local function survey_globals()
    add("_G", _G)
    add("declared", getmetatable(_G).__declared)
    for _, path in ipairs(plan.tables) do
        local value = _G
        for key in path:gmatch("[^.]+") do
            value = type(value) == "table" and rawget(value, key)
        end
        if value then
            add("_G." .. path, type(value) == "table" and value or nil)
            local class = rawget(getmetatable(value) or {}, "__index")
            add("_G." .. path, type(class) == "table" and class or nil)
        end
    end
    add("_G.EntityScript", CreateEntity())
    add("_G.StateGraphInstance", AllPlayers[1].sg)
    add("_G.BufferedAction", BufferedAction(AllPlayers[1], nil, ACTIONS.WALKTO))
    add("_G.Recipe2", AllRecipes.axe)
    add("module:containers.params", require("containers").params)
    add("modenv", ModManager.mods[1])
end

local function survey_strings(section, path, depth)
    local is_speech = path:find("^STRINGS%.CHARACTERS%.")
    if depth <= 2 and not path:find("^STRINGS%.SKIN") then
        add(path, section)
        add("listed sections", { [path] = true })
    end
    for key, value in pairs(section) do
        if type(key) == "string" and type(value) == "table" then
            local name = path .. "." .. key
            add("string sections", { [is_speech and name:gsub("^(STRINGS%.CHARACTERS%.)[^.]+", "%1GENERIC") or name] = true })
            survey_strings(value, name, depth + 1)
        end
    end
end

local function survey_content()
    add("prefabs", Prefabs)
    for _, prefab in pairs(Prefabs) do
        for _, asset in ipairs(prefab.assets or {}) do
            add("assets", { [asset.file:lower()] = not asset.file:find("%.lua$") and not asset.file:find("dynamic/") or nil })
        end
    end
    survey_strings(STRINGS, "STRINGS", 1)
end

if role == "dedicated" then
    survey_modules()
    survey_globals()
end
if is_main_world then
    survey_content()
end
survey_prefabs()
return scopes
