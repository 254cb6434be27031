-- The world's days, seasons and weather, and what its server does.
local check = ...
local scene = check.load("scene")

local step, wait = check.step, scene.wait

local function in_world()
  return not scene.is_at_menu
end

local function has_player()
  return scene.player ~= nil
end

local function set_phase(label, phase)
  check.doing(label)
  step("sim.set_phase(%s)", phase)
  -- What depends on the time of day often looks once a second.
  wait(1.1)
end

local function push(label, event)
  check.doing(label)
  step("TheWorld:PushEvent(" .. event .. ")")
  wait(0.2)
end

local world = {}

world.night = {
  on = "phase isnight isdusk isday iscavenight iscaveday iscavedusk startnight startdusk phasechanged enterdark", weight = 0.15,
  when = in_world,
  run = function()
    set_phase("dusk falls", "dusk")
    set_phase("night falls", "night")
  end,
}

world.moons = {
  on = "isfullmoon isnewmoon moonphase cycles cycleschanged isday startday nightmarephase isnightmarewild", weight = 0.1,
  when = in_world,
  run = function()
    set_phase("night falls", "night")
    push("the moon is full", '"ms_setmoonphase", { moonphase = "full", iswaxing = false }')
    push("the moon is new", '"ms_setmoonphase", { moonphase = "new", iswaxing = true }')
    push("a new day begins", '"ms_nextcycle"')
    for _, phase in ipairs(TheWorld:HasTag("cave") and { "warn", "wild", "dawn", "calm" } or {}) do
      push("the nightmare phase is " .. phase, ('"ms_setnightmarephase", "%s"'):format(phase))
    end
  end,
}

world.full_moon = {
  when = in_world,
  run = function()
    set_phase("night falls", "night")
    push("the moon is full", '"ms_setmoonphase", { moonphase = "full", iswaxing = false }')
  end,
}

world.seasons = {
  on = "season iswinter issummer isspring isautumn issnowcovered seasontick", weight = 0.1, when = in_world,
  run = function(_, last)
    for _, season in ipairs(last and { last } or { "winter", "spring", "summer" }) do
      check.doing(season .. " comes")
      step("sim.set_season(%s)", season)
      wait(0.3)
    end
  end,
}

world.storm = {
  on = "israining precipitation iswet wetness lightningstrike playerlightningtarget", weight = 0.1, when = in_world,
  run = function(subject)
    push("it rains", '"ms_forceprecipitation", true')
    wait(1)
    local struck = subject ~= nil and subject:IsValid() and subject.Transform and subject or scene.player
    if struck ~= nil and struck:IsValid() then
      check.doing("lightning strikes")
      step('TheWorld:PushEvent("ms_sendlightningstrike", %s:GetPosition())', struck)
      wait(0.3)
    end
  end,
}

world.skip_days = {
  on = "OnLongUpdate LongUpdate", weight = 0.15, when = in_world,
  run = function(_, days)
    check.doing("a day passes in one long update")
    step("sim.long_update(%s * TUNING.TOTAL_DAY_TIME)", days or 1)
    wait(0.3)
  end,
}

world.wait = {
  run = function(_, seconds)
    check.doing("time passes")
    wait(seconds)
  end,
}

world.await_world_timers = {
  weight = 0.03, when = in_world,
  run = function()
    check.doing("the world's timers end")
    check.hasten("TheWorld", 480)
    wait(0.5)
  end,
}

---Spawns prefabs round the player, to be there for what follows.
world.crowd = {
  when = has_player,
  run = function(_, ...)
    check.doing("filling the world")
    for index, prefab in ipairs({ ... }) do
      local inst = scene.spawn(prefab, 3 + index / 2)
      if inst ~= nil and index % 2 == 0 and inst.components.inventoryitem ~= nil and inst.components.inventoryitem.canbepickedup then
        step(inst.components.equippable and "sim.equip(%s, %s)" or "sim.carry(%s, %s)", scene.player, inst)
      end
    end
    wait(0.5)
  end,
}

---Puts things where a click on the ground goes, for what is thrown or cast there to hit.
world.surround = {
  when = has_player,
  run = function()
    local x, _, z = scene.player.Transform:GetWorldPosition()
    for index, prefab in ipairs({ "evergreen", "treasurechest", "pigman", "log", "berrybush" }) do
      if PrefabExists(prefab) then
        check.bind(prefab, "sim.spawn(%s, %s, %s)", prefab, math.floor(x) + index - 3, math.floor(z) - 4.5)
      end
    end
  end,
}

world.save = {
  on = "OnSave", weight = 0.02, when = in_world,
  run = function()
    check.doing("saving the world")
    step("sim.save()")
  end,
}

world.return_of_saved_players = {
  run = function()
    check.doing("the save's players come back")
    for index, saved in ipairs(sim.saved_players()) do
      -- The player of the opening has been saved too.
      if saved.userid ~= scene.player.userid and (saved.shard == "Master" or check.has_caves()) then
        step("sim.join(nil, { userid = sim.saved_players()[%s].userid })", index)
      end
    end
    wait(5)
  end,
}

world.reload = {
  when = has_player,
  run = function(subject)
    check.doing("saving the world and loading it again")
    local kept = subject ~= nil and subject:IsValid() and subject
    step("sim.reload()")
    scene.player = check.bind("player", "sim.reloaded(%s)", scene.player)
    scene.subject, scene.partner = kept and check.bind(subject.prefab, "sim.reloaded(%s)", subject) or nil, nil
    check.doing("running the world after a reload")
    wait(2)
  end,
}

---What the game's executable tells the scripts now and then.
local NEWS = {
  'TheNet:Announce("Hello")', 'TheNet:SystemMessage("Hello")', 'Networking_ModOutOfDateAnnouncement("A mod")',
  'Networking_KickAnnouncement("Player 9", { 1, 1, 1, 1 })', "TheNet:SetServerPaused(true)", "TheNet:SetServerPaused(false)",
}

world.news = {
  weight = 0.02,
  when = function()
    return sim.library == "game" and in_world()
  end,
  run = function()
    check.doing("the server makes announcements, and pauses")
    for _, line in ipairs(NEWS) do
      step(line)
      step("sim.tick(3)")
    end
  end,
}

world.luck = {
  run = function(_, which)
    step("sim.rig_rolls(%s)", which)
  end,
}

world.reseed = {
  run = function(_, seed)
    step("math.randomseed(%s)", seed)
  end,
}

local function creatures()
  local count = 0
  for _, inst in pairs(Ents) do
    count = count + (inst.brainfn ~= nil and inst.persists ~= false and scene.alive(inst) and 1 or 0)
  end
  return count
end

---Counts the creatures after a round of moves that leads back to where it began. Three rises in a row are a leak.
world.count_creatures = {
  needs = "subject",
  run = function(inst)
    wait(1)
    local count, last = creatures(), scene.census
    local rises = last ~= nil and last.prefab == inst.prefab and count > last.count and last.rises + 1 or 0
    scene.census = { prefab = inst.prefab, count = count, rises = rises }
    if rises == 3 then
      local message = "each round of undoing and remaking %s leaves more creatures behind: %d after three rounds"
      check.remark("duplication", message:format(inst.prefab, count))
    end
  end,
}

return world
