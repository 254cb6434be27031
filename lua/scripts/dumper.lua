-- Turns plain data into Lua source that rebuilds it.

local SPECIAL_NUMBERS = { [math.huge] = "1/0", [-math.huge] = "-1/0" }

local function source_of(value, open)
    local kind = type(value)
    if kind == "number" then
        return value ~= value and "0/0" or SPECIAL_NUMBERS[value] or ("%.17g"):format(value)
    elseif kind == "string" then
        return ("%q"):format(value)
    elseif kind == "boolean" or kind == "nil" then
        return tostring(value)
    end
    assert(kind == "table", "Cannot dump a " .. kind)
    assert(not open[value], "Cannot dump a table that contains itself")
    open[value] = true
    local fields = {}
    for key, member in pairs(value) do
        fields[#fields + 1] = "[" .. source_of(key, open) .. "]=" .. source_of(member, open)
    end
    open[value] = nil
    return "{" .. table.concat(fields, ",") .. "}"
end

---@param value any
---@param prefix? string a variable to assign to; by default the source returns the value
---@return string
function DataDumper(value, prefix)
    prefix = prefix or "return "
    return prefix .. (prefix:match("^[%a_][%w_]*$") and " = " or "") .. source_of(value, {})
end
