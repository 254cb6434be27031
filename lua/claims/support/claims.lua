-- Declares claims and runs their checks. A check makes statements of two kinds:
-- `page` ones say what the reference page promises, and `game` ones what else the game is known to do.
local statements = require("claims/support/statements")

local claims = {}

---@alias Stage "empty"|"player"|"cave"|"host"|"client"
---@alias Check fun()|table<Stage, fun()> One function, or one for each world that the claim speaks of.

---@class Claim
---@field id string
---@field says string What the page says.
---@field instead string? What the game does, where that is something else.
---@field checks table<Stage, fun()>

---@class Observed
---@field page_statements integer
---@field page string[] The `page` statements that were false.
---@field game string[] The `game` statements that were false.

---@type Observed
local observed

claims.page = statements(function(failure)
  observed.page_statements = observed.page_statements + 1
  observed.page[#observed.page + 1] = failure
end)

claims.game = statements(function(failure)
  observed.game[#observed.game + 1] = failure
end)

---Starts the list of one system's claims.
---@param name string
---@param stage Stage Where its checks run unless they say otherwise.
---@return Claim[] list
---@return fun(number: integer, says: string, check: Check) holds
---@return fun(number: integer, says: string, instead: string, check: Check) differs
function claims.system(name, stage)
  local list = {}
  local function differs(number, says, instead, check)
    list[#list + 1] = {
      id = ("%s-%02d"):format(name, number),
      says = says,
      instead = instead,
      checks = type(check) == "function" and { [stage] = check } or check,
    }
  end
  local function holds(number, says, check)
    differs(number, says, nil, check)
  end
  return list, holds, differs
end

---Runs one check. It leaves the world changed, so the caller gives each check a fresh one.
---@param list Claim[]
---@param id string
---@param stage Stage
---@param record Observed Filled as the check goes, so that an error loses nothing.
function claims.observe(list, id, stage, record)
  observed = record
  for _, claim in ipairs(list) do
    if claim.id == id then
      claim.checks[stage]()
    end
  end
end

return claims
