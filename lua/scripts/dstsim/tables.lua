-- Global helpers for tables and lists.

---@type fun(t: table?, wanted: any): any
function table.reverselookup(t, wanted)
    for key, value in pairs(t or {}) do
        if value == wanted then
            return key
        end
    end
    return nil
end

---@type fun(t: table?, wanted: any): boolean
function table.contains(t, wanted)
    return table.reverselookup(t, wanted) ~= nil
end

---@type fun(t: table?, key: any): boolean
function table.containskey(t, key)
    return t ~= nil and rawget(t, key) ~= nil
end

---@type fun(t: table): table
function table.invert(t)
    local inverse = {}
    for key, value in pairs(t) do
        inverse[value] = key
    end
    return inverse
end

---@type fun(t: table): any[]
function table.getkeys(t)
    local keys = {}
    for key in pairs(t) do
        keys[#keys + 1] = key
    end
    return keys
end

---@type fun(list: any[]): any[]
function table.reverse(list)
    local reversed = {}
    for i = #list, 1, -1 do
        reversed[#list - i + 1] = list[i]
    end
    return reversed
end

---Removes the first occurrence, and returns it.
---@type fun(list: any[], unwanted: any): any
function table.removearrayvalue(list, unwanted)
    for position, value in ipairs(list) do
        if value == unwanted then
            return table.remove(list, position)
        end
    end
end

---Removes every occurrence.
---@type fun(list: any[]?, unwanted: any)
function RemoveByValue(list, unwanted)
    repeat
        local removed = table.removearrayvalue(list or {}, unwanted)
    until removed == nil
end

---@type fun(t: table?): number
function GetTableSize(t)
    return #table.getkeys(t or {})
end

---@type fun(t: table): boolean
function IsTableEmpty(t)
    return next(t) == nil
end

---@type fun(source: any, target?: table): any
function shallowcopy(source, target)
    if type(source) ~= "table" then
        return source
    end
    target = target or {}
    for key, value in pairs(source) do
        target[key] = value
    end
    return target
end

local function clone(value, clones)
    if type(value) ~= "table" then
        return value
    end
    if not clones[value] then
        local copy = {}
        clones[value] = copy
        for key, member in pairs(value) do
            copy[clone(key, clones)] = clone(member, clones)
        end
        setmetatable(copy, getmetatable(value))
    end
    return clones[value]
end

---Copies keys and values at every depth; metatables are shared.
---@type fun(value: any): any
function deepcopy(value)
    return clone(value, {})
end

---Appends the other lists to the first.
---@type fun(list: any[], ...: any[]): any[]
function ConcatArrays(list, ...)
    for _, other in ipairs({ ... }) do
        for _, value in ipairs(other) do
            list[#list + 1] = value
        end
    end
    return list
end

---@type fun(...: any[]): any[]
function JoinArrays(...)
    return ConcatArrays({}, ...)
end

---@type fun(...: any[]): any[]
function ArrayUnion(...)
    local union, seen = {}, {}
    for _, value in ipairs(JoinArrays(...)) do
        if not seen[value] then
            union[#union + 1], seen[value] = value, true
        end
    end
    return union
end

---@type fun(...: table): table
function MergeMaps(...)
    local merged = {}
    for _, map in ipairs({ ... }) do
        shallowcopy(map, merged)
    end
    return merged
end

---@type fun(list: any[]): function
function ipairs_reverse(list)
    local position = #list + 1
    return function()
        position = position - 1
        if position > 0 then
            return position, list[position]
        end
    end
end

---Like `pairs`, in the order of the keys.
---@type fun(t: table, before?: function): function
function sorted_pairs(t, before)
    local keys, position = table.getkeys(t), 0
    table.sort(keys, before)
    return function()
        position = position + 1
        local key = keys[position]
        if key ~= nil then
            return key, t[key]
        end
    end
end
orderedPairs = sorted_pairs

local function by_text(a, b)
    return tostring(a) < tostring(b)
end

---Prints a table, one key a line.
---@type fun(value: any, indent?: number, levels?: number)
function dumptable(value, indent, levels)
    indent, levels = indent or 1, levels or 5
    if type(value) ~= "table" then
        return print(tostring(value))
    end
    for key, member in sorted_pairs(value, by_text) do
        print(("\t"):rep(indent), "K: ", key, " V: ", member)
        if type(member) == "table" and levels > 0 and not EntityScript.is_instance(member) then
            dumptable(member, indent + 1, levels - 1)
        end
    end
end

---The items of the first list that are in none of the others.
---@type fun(list: any[], ...: any[]): any[]
function ExceptionArrays(list, ...)
    local unwanted, kept = table.invert(JoinArrays(...)), {}
    for _, value in ipairs(list) do
        if not unwanted[value] then
            kept[#kept + 1] = value
        end
    end
    return kept
end
