-- What the log of a crash says, in a search that is aimed at one.
local check = ...

local clues, is_clue = check.clues(), {}
for _, clue in ipairs(clues) do
  is_clue[clue] = true
end

local logged = {}

---Whether the episode has made a move of which the log shows no sign.
logged.is_astray = #clues == 0

---Whether the log shows a sign of a move: a component, an event or a function that it calls, or the thing that it brings.
---@param name string
---@param move check.Move
function logged.speaks_for(name, move, thing)
  for word in (move.on or ""):gmatch("%S+") do
    if is_clue[word] then
      return true
    end
  end
  return name == "join" or name == "act" and is_clue.action or (name == "spawn" or name == "meet") and is_clue[thing]
end

---The first character that the log names.
---@return string?
function logged.character()
  for _, clue in ipairs(clues) do
    if table.contains(rawget(_G, "MODCHARACTERLIST") or {}, clue) or table.contains(DST_CHARACTERLIST, clue) then
      return clue
    end
  end
end

return logged
