-- The grammar that assertions and matchers share: `is_not.same(...)` is some modifiers, then perhaps a final word.
local fail = require("fail")
local values = require("values")

local chain = {}

local function unchanged() end

local function negate(state)
    state.mod = not state.mod
end

--- Each is called with the state, whose `mod` is false after a negation, and with the arguments that follow it.
chain.modifiers = {
    are = unchanged,
    does = unchanged,
    has = unchanged,
    is = unchanged,
    was = unchanged,
    no = negate,
    ["not"] = negate,
}

--- Splits a key such as `was_not_called_with` into known words. The longest word at the end wins.
local function split(key, finals)
    local rest, words = tostring(key):lower(), {}
    while rest ~= "" do
        local start = 1
        while not (finals[rest:sub(start)] or chain.modifiers[rest:sub(start)]) do
            start = rest:match("_()", start)
            if start == nil then
                return nil
            end
        end
        table.insert(words, 1, rest:sub(start))
        rest = rest:sub(1, math.max(start - 2, 0))
    end
    return words
end

local function shallow_copy(source)
    local twin = {}
    for key, value in pairs(source) do
        twin[key] = value
    end
    return twin
end

local function link(grammar, settled, words)
    local function extend(_, key)
        local longer = shallow_copy(words)
        for _, word in ipairs(split(key, grammar.finals) or fail(("there is no %s named '%s'"):format(grammar.noun, tostring(key)))) do
            longer[#longer + 1] = word
        end
        return link(grammar, settled, longer)
    end
    local function invoke(_, ...)
        local state, final = shallow_copy(settled), grammar.finals[words[#words]]
        for at = 1, final and #words - 1 or #words do
            local modifier = chain.modifiers[words[at]] or fail(("'%s' must come last"):format(words[at]))
            modifier(state, final and values.pack() or values.pack(...), 2)
        end
        if final then
            return grammar.finish(final, state, values.pack(...), words[#words])
        end
        return link(grammar, state, {})
    end
    return setmetatable({}, { __index = extend, __call = invoke })
end

--- The start of every chain of a grammar. A chain never changes, so a part of one can be used again.
---@param grammar { noun: string, finals: table, finish: fun(final: any, state: table, arguments: table, name: string): ... }
function chain.start(grammar)
    return link(grammar, { mod = true }, {})
end

return chain
