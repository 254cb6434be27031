-- The general helpers that the game keeps under this module name.

require("dstsim/tables")
require("dstsim/text")
require("dstsim/chance")
require("dstsim/files")

---Calls `value` with the other arguments if it is a function; otherwise returns it.
---@type fun(value: any, ...: any): any
function FunctionOrValue(value, ...)
    if type(value) ~= "function" then
        return value
    end
    return value(...)
end
