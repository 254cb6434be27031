-- Reading a global that nobody declared is an error, and so is creating one from inside a function.

local host = require("dstsim/host")

local declared = {}

local function caller_kind()
    local info = debug.getinfo(3, "S")
    return info and info.what or "C"
end

__STRICT = true

setmetatable(_G, {
    __declared = declared,
    __index = function(_, name)
        if declared[name] or host.game_has("declared", name) then
            return nil
        end
        local value = host.absent_global(name)
        if value == nil and caller_kind() ~= "C" then
            error("variable '" .. tostring(name) .. "' is not declared", 2)
        end
        return value
    end,
    __newindex = function(globals, name, value)
        -- Or else that module would overwrite the value later.
        host.load_module_of(name)
        if __STRICT and not declared[name] then
            local kind = caller_kind()
            if kind ~= "main" and kind ~= "C" and not (host.game_has("_G", name) or host.game_has("declared", name)) then
                error("assign to undeclared variable '" .. tostring(name) .. "'", 2)
            end
            declared[name] = true
        end
        rawset(globals, name, value)
    end,
})

---Declares globals, so that they may be read while nil and written from a function.
---@param ... string
function global(...)
    for _, name in ipairs({ ... }) do
        declared[name] = true
    end
end
