-- What could come next at the end of an episode, each with the functions of the mods that it may call.
local check = ...
local scene = check.load("scene")
local logged = check.load("logged")
local play = check.load("moves")

local BRINGS_SUBJECT = { spawn = true, turn_to = true, craft = true }

local claimed = {}
for _, move in pairs(play.moves) do
  for word in (move.on or ""):gmatch("%S+") do
    claimed[word] = true
  end
end

local leads = {}

local function append(list, more)
  for _, item in ipairs(more or {}) do
    list[#list + 1] = item
  end
end

local function follow_move(name, own, around, is_start)
  local move, fns, is_own = play.moves[name], {}, false
  -- A player's death or save calls nothing of a thing that lies on the ground.
  local reaches_subject = own.all ~= nil and (not move.is_personal or scene.is_carried(scene.subject))
  for word in (move.on or ""):gmatch("%S+") do
    is_own = is_own or reaches_subject and own[word] ~= nil
    append(fns, reaches_subject and own[word] or nil)
    append(fns, not move.needs and around[word] or nil)
  end
  if not logged.is_astray and logged.speaks_for(name, move) then
    check.next_as_logged({ name })
  end
  if #fns > 0 or not move.is_for_callbacks and (move.needs or move.weight >= 0.5) then
    local weight = (is_own or is_start) and math.max(move.weight, 0.8) or move.weight
    for choice = 1, move.choices and move.choices(scene.subject) or 1 do
      check.next({ name, move.choices and choice or nil }, weight, fns, false, move.needs and own.is_special, move.is_shown)
    end
  end
end

---What a component calls, if no move says that it does, is most likely set off by one of its actions.
local function count_as_actions(own, subject)
  own.action = own.action or {}
  for _, word in ipairs(scene.sorted_keys(own)) do
    append(own.action, subject.components[word] and not claimed[word] and own[word] or nil)
  end
  own.action = own.action[1] and own.action
end

local function follow_moves(is_start, last_move)
  local subject = scene.subject ~= nil and scene.subject:IsValid() and scene.subject or nil
  local around = check.callbacks_of(scene.player, TheWorld, TheWorld.net)
  local own = subject and check.callbacks_of(subject) or {}
  if subject ~= nil and not subject:HasTag("player") then
    count_as_actions(own, subject)
  end
  own.is_special = subject ~= nil and check.is_special(subject)
  for _, name in ipairs(play.possible()) do
    follow_move(name, own, around, is_start)
  end
  if BRINGS_SUBJECT[last_move or ""] then
    check.force_next("subject", subject)
  end
  if is_start or last_move == "become" then
    check.force_next("player", scene.player)
  end
  if is_start then
    check.force_next("world", TheWorld)
    check.force_next("net", TheWorld.net)
  end
end

local function follow_buttons()
  local buttons, labels = sim.buttons(scene.client)
  local screen, counts = scene.client:run("return TheFrontEnd:GetActiveScreen()"), {}
  local of_screen = screen ~= nil and screen.name ~= "HUD" and check.functions_near(screen) or {}
  for index, button in ipairs(buttons) do
    local label = labels[index]
    counts[label] = (counts[label] or 0) + 1
    local fns = check.functions_near(button)
    if #fns > 0 or #of_screen > 0 then
      check.next({ "button", label, counts[label], fns[1] }, #fns > 0 and 1.5 or 0.3, #fns > 0 and fns or of_screen, true)
    end
  end
  if #of_screen > 0 then
    check.next({ "browse" }, 1, of_screen, true)
  end
end

---@param first_guid integer the first GUID of the episode
---@param is_start boolean whether only the player has joined
---@param last_move string?
---@return table? subject
function leads.collect(first_guid, is_start, last_move)
  if scene.player ~= nil and scene.player:IsValid() then
    follow_moves(is_start, last_move)
    local pending = check.pending_since(first_guid)
    if #pending > 0 and last_move ~= "wait" and not BRINGS_SUBJECT[last_move] then
      check.next({ "wait", 3 }, 0.8, pending)
    end
    -- What a player starts with is worth a look too.
    for _, prefab in ipairs(scene.made_since(is_start and scene.player.GUID or first_guid)) do
      if check.is_mods_prefab(prefab) then
        check.next({ "turn_to", prefab }, 0.7, check.callbacks_of(sim.find(prefab)).all or {}, false, is_start)
      end
    end
  end
  if scene.client ~= nil and sim.library == "game" then
    follow_buttons()
  end
  return scene.subject ~= nil and scene.subject:IsValid() and scene.subject or nil
end

return leads
