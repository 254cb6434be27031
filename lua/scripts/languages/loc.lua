-- The language of the game, which here is always English.

LOC = {}

---@return string
function LOC.GetLocaleCode()
    return "en"
end

return LOC
