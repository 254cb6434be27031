-- Classes as mods know them: members are copied down from the base, and properties call a setter on every write.

local function get_property(object, key)
    local slot = rawget(object, "_")[key]
    if slot then
        return slot[1]
    end
    return getmetatable(object)[key]
end

local function set_property(object, key, value)
    local slot = rawget(object, "_")[key]
    if not slot then
        rawset(object, key, value)
        return
    end
    local previous = slot[1]
    slot[1] = value
    slot[2](object, value, previous)
end

local function is_a(object, wanted)
    local class = getmetatable(object)
    while class and class ~= wanted do
        class = rawget(class, "_base")
    end
    return class ~= nil
end

local function is_class(value)
    return rawget(value, "is_instance") ~= nil
end

local function instantiator(properties)
    return function(class, ...)
        local object = {}
        if properties then
            object._ = {}
            for key, setter in pairs(properties) do
                object._[key] = { nil, setter }
            end
        end
        setmetatable(object, class)
        local constructor = rawget(class, "_ctor")
        if constructor then
            constructor(object, ...)
        end
        return object
    end
end

---@param base? table|function the base class, or the constructor when there is none
---@param constructor? function
---@param properties? table<string, fun(self: table, value: any, previous: any)>
---@return table
function Class(base, constructor, properties)
    local class, meta = {}, { __call = instantiator(properties) }
    if type(base) == "table" then
        for key, member in pairs(base) do
            class[key] = member
        end
        class._base = base
        -- A subclass lacks whatever its base lacks, so it reports the same gaps.
        meta.__index = (getmetatable(base) or {}).__index
    elseif constructor == nil then
        constructor = base
    end
    class.__index = properties and get_property or class
    if properties then
        class.__newindex = set_property
    end
    class._ctor, class.is_a, class.is_class = constructor, is_a, is_class
    class.is_instance = function(value)
        return type(value) == "table" and is_a(value, class)
    end
    return setmetatable(class, meta)
end

local function slots_of(object)
    return assert(rawget(object, "_"), "Class does not support property setters")
end

---Calls `setter` on every later write of `object[key]`.
---@param object table
---@param key string
---@param setter fun(self: table, value: any, previous: any)
function addsetter(object, key, setter)
    slots_of(object)[key] = { object[key], setter }
    rawset(object, key, nil)
end

---@param object table
---@param key string
function removesetter(object, key)
    local slots = rawget(object, "_")
    if slots and slots[key] then
        rawset(object, key, slots[key][1])
        slots[key] = nil
    end
end

---@param object table
---@param key string
function makereadonly(object, key)
    addsetter(object, key, function(_, value, previous)
        assert(value == previous, "Cannot change read only property")
    end)
end
