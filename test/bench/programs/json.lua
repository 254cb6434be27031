-- Encoding and decoding JSON in plain Lua.
local function encode(value)
    if type(value) == "string" then
        return '"' .. value:gsub('["\\]', "\\%0") .. '"'
    elseif type(value) ~= "table" then
        return tostring(value)
    end
    local parts = {}
    if #value > 0 then
        for i, item in ipairs(value) do
            parts[i] = encode(item)
        end
        return "[" .. table.concat(parts, ",") .. "]"
    end
    for key, item in pairs(value) do
        parts[#parts + 1] = encode(key) .. ":" .. encode(item)
    end
    return "{" .. table.concat(parts, ",") .. "}"
end

local function decode_string(text, from)
    local at = from + 1
    while text:sub(at, at) ~= '"' do
        at = at + (text:sub(at, at) == "\\" and 2 or 1)
    end
    return text:sub(from + 1, at - 1):gsub("\\(.)", "%1"), at + 1
end

local function decode(text, from)
    local opener = text:sub(from, from)
    if opener == '"' then
        return decode_string(text, from)
    elseif opener ~= "[" and opener ~= "{" then
        local word = text:match("^[%w.+-]+", from)
        return tonumber(word) or word == "true", from + #word
    end
    local result, at = {}, from
    repeat
        local key = #result + 1
        if opener == "{" then
            key, at = decode_string(text, at + 1)
        end
        result[key], at = decode(text, at + 1)
    until text:sub(at, at) ~= ","
    return result, at + 1
end

local save = {}
for i = 1, 200 do
    local data = { health = i * 1.5, burning = i % 2 == 0, name = 'a "quoted" name', slots = { 1, 2, i } }
    save[i] = { prefab = "evergreen", x = i / 4, z = -i, data = data }
end
local total = 0
for _ = 1, 380 do
    local text = encode(save)
    save = decode(text, 1)
    total = total + #text + save[200].data.health
end
print(total)
