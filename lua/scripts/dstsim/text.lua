-- Global helpers for strings.

---Splits at any of the separator characters, dropping empty pieces.
---@type fun(text: string, separators?: string): string[]
function string.split(text, separators)
    local pieces = {}
    for piece in text:gmatch("[^" .. (separators or ":") .. "]+") do
        pieces[#pieces + 1] = piece
    end
    return pieces
end

string.utf8char, string.utf8sub, string.utf8len = utf8char, utf8substr, utf8strlen
string.utf8upper, string.utf8lower = utf8strtoupper, utf8strtolower

---Fills each `{name}` in the text.
---@type fun(text: string, values: table<string, any>): string
function subfmt(text, values)
    return (text:gsub("{([^{}]*)}", values))
end

---@type fun(text: string): string
function FirstToUpper(text)
    return (text:gsub("^%l", string.upper))
end

---@type fun(text: string): string
function TrimString(text)
    return text:match("^%s*(.-)%s*$")
end
