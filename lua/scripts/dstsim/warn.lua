---Reports a warning at the innermost line of a mod.
---@type fun(kind: string, message: string)
return require("dstsim/host").warn
