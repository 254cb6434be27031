-- Looking up what a character says.

local function pick(entry, modifier)
    for _, key in ipairs(type(modifier) == "table" and modifier or { modifier }) do
        entry = type(entry) == "table" and entry[key:upper()] or entry
    end
    if type(entry) == "table" then
        return entry.GENERIC or entry[1] and entry[math.random(#entry)]
    end
    return entry
end

local function say(speaker, find, modifier)
    local character = type(speaker) == "table" and speaker.prefab or speaker or "generic"
    local speech = STRINGS.CHARACTERS[character:upper()]
    return speech and pick(find(speech), modifier) or pick(find(STRINGS.CHARACTERS.GENERIC), modifier)
end

---@param speaker table|string an entity or a character's name
---@param key string such as "ANNOUNCE_HUNGRY"
---@param modifier? string|string[]
---@param nil_if_missing? boolean
---@return string?
function GetString(speaker, key, modifier, nil_if_missing)
    local text = say(speaker, function(speech)
        return speech[key:upper()]
    end, modifier)
    return text or not nil_if_missing and "UNKNOWN STRING: " .. key or nil
end

---@param speaker table|string
---@param subject table
---@param status? string|string[]
---@return string
function GetDescription(speaker, subject, status)
    local inspectable = subject.components.inspectable
    local name = subject.nameoverride or inspectable and inspectable.nameoverride or subject.prefab or ""
    return say(speaker, function(speech)
        return (speech.DESCRIBE or {})[name:upper()]
    end, status) or STRINGS.CHARACTERS.GENERIC.DESCRIBE_GENERIC
end
