-- Who plays: joining, other characters, other players, and leaving.
local check = ...
local scene = check.load("scene")

local step, wait = check.step, scene.wait

local function has_player()
  return scene.player ~= nil and scene.player:IsValid()
end

local function has_lobby()
  return sim.library == "game" and scene.client ~= nil and has_player()
end

---"own" is the character of a logged crash, or else the first that a mod adds.
local function character_named(name)
  return name == "own" and (check.load("logged").character() or (rawget(_G, "MODCHARACTERLIST") or {})[1] or "wilson") or name
end

local function take_player()
  scene.player = check.bind("player", "%s.player", scene.client)
end

local function connect(character, options)
  scene.client = check.bind("client", options and "sim.connect(%s, { " .. options .. " })" or "sim.connect(%s)", character)
end

local SEATS = {
  server = function(character)
    scene.player = check.bind("player", "sim.join(%s)", character)
  end,
  host = function(character)
    scene.player = check.bind("player", "sim.join(%s)", character)
    scene.client = check.bind("client", "sim.host()")
  end,
  client = connect,
  admin = function(character)
    connect(character, "admin = true")
  end,
  controller = function(character)
    connect(character, "controller = true")
  end,
}

local players = {}

---The opening of most episodes.
players.join = {
  run = function(_, seat, name)
    local character = character_named(name)
    check.doing(character .. " joins")
    SEATS[seat](character)
    if scene.player == nil then
      take_player()
    end
    -- Many mods wait a moment before they touch a new player.
    wait(check.has_code() and 2 or 0.1)
  end,
}

players.enter_lobby = {
  run = function()
    check.doing("a client waits in the lobby")
    connect("wilson", "lobby = true")
    wait(2)
  end,
}

players.enter_menu = {
  run = function()
    check.doing("the game starts, up to its main menu")
    scene.client, scene.is_at_menu = check.bind("menu", "sim.menu()"), true
    wait(1)
  end,
}

players.choose = {
  when = function()
    return scene.client ~= nil and not scene.is_at_menu and scene.client:screen() == "LobbyScreen"
  end,
  run = function(_, name)
    local character = character_named(name)
    check.doing(character .. " is chosen in the lobby")
    scene.player = check.bind("player", "%s:choose(%s)", scene.client, character)
    wait(1.1)
  end,
}

players.return_to_lobby = {
  doing = "%s leaves to choose another character", when = has_lobby,
  run = function()
    step("%s:return_to_lobby()", scene.client)
    scene.player = nil
    wait(1.1)
  end,
}

---Plays on as another character: through the lobby where there is a screen, and else as a newcomer.
players.become = {
  when = has_player,
  run = function(_, name)
    local character = character_named(name)
    if not PrefabExists(character) then
      return check.skip("not a prefab here")
    elseif has_lobby() and table.contains(GetSelectableCharacterList(), character) then
      check.doing(scene.player.prefab .. " leaves to choose another character")
      step("%s:return_to_lobby()", scene.client)
      check.doing(character .. " comes back from choosing a character")
      scene.player = check.bind("player", "%s:choose(%s)", scene.client, character)
    elseif character ~= scene.player.prefab then
      check.doing(character .. " joins")
      step("sim.place(%s, -8, -8)", scene.player)
      scene.player, scene.client = check.bind(character, "sim.join(%s)", character), nil
    end
    wait(1.1)
  end,
}

---The game saves the player, and loads that into another entity with no visit to the lobby.
players.turn_monkey = {
  doing = "%s is turned into a monkey",
  when = function()
    return scene.can_act() and scene.player.ChangeToMonkey ~= nil and not scene.player:HasTag("wonkey")
  end,
  run = function()
    local userid = scene.player.userid
    step("%s:ChangeToMonkey()", scene.player)
    wait(1.1)
    scene.player = check.bind("monkey", "UserToPlayer(%s)", userid)
  end,
}

---Becomes a character who has a tag, such as the one that a recipe asks for.
players.become_tagged = {
  run = function(_, tag)
    for _, character in ipairs(check.characters_with(tag)) do
      if not scene.player:HasTag(tag) then
        players.become.run(nil, character)
      end
    end
  end,
}

---Of another player, a machine has no HUD and no classified entity.
players.meet = {
  weight = 0.1, when = has_player,
  run = function(_, name)
    local character = character_named(name or scene.player.prefab)
    if not PrefabExists(character) then
      return
    end
    check.doing(("a second %s joins"):format(character))
    local other = check.bind("other", "sim.join(%s)", character)
    local x, _, z = scene.player.Transform:GetWorldPosition()
    step("sim.place(%s, %s, %s)", other, math.floor(x) + 2, math.floor(z))
    wait(1.2)
    scene.focus(other)
    if scene.can_point_at(other) then
      check.doing("pointing at a second " .. character)
      step("%s:hover(%s)", scene.client, other)
    end
  end,
}

local function is_other_player(inst)
  return inst:HasTag("player") and inst ~= scene.player
end

players.see_off = {
  doing = "a second %s leaves", needs = "subject", on = "ms_playerleft playerexited onremove", weight = 1, when = is_other_player,
  run = function(other)
    step("sim.leave(%s)", other)
    wait(1.1)
  end,
}

players.see_die = {
  doing = "a second %s dies", needs = "subject", on = "death ms_becameghost", weight = 0.7,
  when = function(inst)
    return is_other_player(inst) and scene.alive(inst) and not inst:HasTag("playerghost")
  end,
  run = function(other)
    step("sim.kill(%s)", other)
    wait(0.6)
  end,
}

local function can_leave()
  return has_player() and scene.player ~= ThePlayer
end

---Another player stays behind, so that what the first has set going is still awake.
players.leave = {
  doing = "%s leaves the world", on = "onremove ms_playerleft OnDespawn OnRemoveEntity", weight = 0.1, when = can_leave,
  run = function()
    local leaver = scene.player
    scene.player, scene.client = check.bind("other", 'sim.join("wilson")'), nil
    step("sim.leave(%s)", leaver)
    wait(3)
  end,
}

---A periodic task meets a player who is half there only if the moment is right, so each stays for another time.
players.come_and_go = {
  when = has_player,
  run = function()
    check.doing("other players come and go")
    for _, seconds in ipairs({ 0.1, 0.4, 0.7, 1.3 }) do
      local other = check.bind("other", 'sim.join("wilson")')
      wait(seconds)
      step("sim.leave(%s)", other)
    end
  end,
}

players.desert = {
  doing = "%s leaves the world empty", when = can_leave,
  run = function()
    step("sim.leave(%s)", scene.player)
    scene.player, scene.client = nil, nil
    wait(1.1)
  end,
}

---Another player's life and death, while a client is in the lobby.
players.watch_player = {
  run = function()
    check.doing("another player joins, dies and leaves")
    local other = check.bind("other", 'sim.join("wilson")')
    for _, fate in ipairs({ "sim.kill(%s)", "sim.leave(%s)" }) do
      wait(1.1)
      step(fate, other)
    end
  end,
}

players.rejoin = {
  doing = "%s leaves and comes back", on = "OnSave OnLoad OnPreLoad", weight = 0.05, when = can_leave,
  run = function()
    local userid, character = scene.player.userid, scene.player.prefab
    step("sim.leave(%s)", scene.player)
    if scene.client ~= nil then
      connect(character, ("userid = %q"):format(userid))
      take_player()
    else
      scene.player = check.bind("player", "sim.join(%s, { userid = %s })", character, userid)
    end
    wait(1.1)
  end,
}

players.migrate = {
  when = function()
    return can_leave() and check.has_caves()
  end,
  run = function()
    check.doing(scene.player.prefab .. " goes down to the caves and comes back")
    local arrived = check.bind("below", "sim.migrate(%s)", scene.player)
    wait(1.1)
    scene.player = check.bind("player", "sim.migrate(%s)", arrived)
    wait(1.1)
  end,
}

return players
