-- Runs each program of a file in globals of its own, and writes what it shows, returns or raises.
local path, separator, repeats = ...
local transcript

local function describe(value, depth)
    local kind = type(value)
    if kind == "string" then
        -- The sign of NaN is a documented difference.
        return (("%q"):format(value):gsub("%-nan", "nan"))
    elseif kind == "number" then
        return value ~= value and "nan" or tostring(value)
    elseif kind == "table" and depth < 3 then
        local entries = {}
        for key, item in next, value do
            entries[#entries + 1] = describe(key, depth + 1) .. "=" .. describe(item, depth + 1)
        end
        table.sort(entries)
        return "{" .. table.concat(entries, ",") .. "}"
    end
    return kind == "boolean" and tostring(value) or kind
end

local function show(...)
    local parts = {}
    for i = 1, select("#", ...) do
        parts[i] = describe((select(i, ...)), 0)
    end
    transcript[#transcript + 1] = table.concat(parts, " ")
end

local function try(fn, ...)
    show(pcall(fn, ...))
end

local function run(source)
    local program, problem = loadstring(source, "=program")
    if not program then
        return problem
    end
    local first
    for _ = 1, tonumber(repeats) do
        transcript = {}
        try(setfenv(program, setmetatable({ show = show, try = try }, { __index = _G })))
        first = first or transcript
    end
    return table.concat(first, "\n") .. (first == transcript and "" or "\nagain:\n" .. table.concat(transcript, "\n"))
end

local programs = assert(io.open(path, "rb")):read("*a")
local from = 1
while from <= #programs do
    local stop = programs:find(separator, from, true)
    io.write(run(programs:sub(from, stop - 1)), separator)
    from = stop + #separator
end
