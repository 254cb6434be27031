-- Every move, by name, and how an episode plays them.
local check = ...
local scene = check.load("scene")
local logged = check.load("logged")

---@class check.Move
---@field doing? string what is going on, with %s for the subject
---@field run fun(subject: table?, ...)
---@field needs? string a component of the subject, or "subject" for any
---@field when? fun(subject: table?): boolean?
---@field on? string the components, events and states whose functions it may call, between spaces
---@field choices? fun(subject: table): integer in how many ways it can be made; `run` is told which
---@field is_personal? boolean it is about the player, and not the world or the subject
---@field is_for_callbacks? boolean it follows other moves only where the mods have a function that it may call
---@field is_shown? boolean most of what it does is seen on a screen
---@field weight? number how promising it is after any other move; with none, only a lead or a mutation brings it

local FILES = { "spawning", "fates", "items", "clicks", "strangers", "players", "life", "world", "screen", "messages", "forcing" }

---@type table<string, check.Move>
local moves = {}
for _, file in ipairs(FILES) do
  for name, move in pairs(check.load("moves/" .. file)) do
    assert(moves[name] == nil, name)
    moves[name], move.is_personal = move, move.needs == nil and (file == "players" or file == "life")
  end
end
local names = scene.sorted_keys(moves)

local function applies(move)
  local subject = scene.subject
  if move.needs ~= nil then
    local has_part = subject ~= nil and subject:IsValid() and (move.needs == "subject" or subject.components[move.needs])
    if not (has_part and scene.player ~= nil and scene.player:IsValid()) then
      return false
    end
  end
  return move.when == nil or move.when(subject)
end

---When a move has used up the subject, the thing of the mod's that came in its place is the subject.
local function follow(first_guid)
  for _, prefab in ipairs(scene.made_since(first_guid)) do
    if check.is_mods_prefab(prefab) then
      scene.subject = scene.adopt(prefab)
      return
    end
  end
end

local play = {}

---The names of the moves that could come next.
---@return string[]
function play.possible()
  local possible = {}
  for _, name in ipairs(names) do
    possible[#possible + 1] = moves[name].weight and applies(moves[name]) and name or nil
  end
  return possible
end

---Plays a move if it applies. "any" is one of those that do, and more often one that concerns the subject.
---@param name string
function play.move(name, ...)
  if name == "any" then
    local possible = play.possible()
    for _ = 1, 3 do
      name = not (moves[name] and moves[name].needs) and scene.one_of(possible) or name
    end
  end
  local move, subject = moves[name], scene.subject
  if move == nil or not applies(move) then
    return
  end
  logged.is_astray = logged.is_astray or not logged.speaks_for(name, move, ...)
  if move.doing ~= nil then
    local actor = scene.player and scene.player.prefab or "a player"
    check.doing(move.doing:format(move.needs and tostring(subject.prefab) or actor))
  end
  local first_new = check.next_guid()
  move.run(subject, ...)
  if subject ~= nil and subject == scene.subject and not subject:IsValid() then
    follow(first_new)
  end
end

play.moves = moves
return play
