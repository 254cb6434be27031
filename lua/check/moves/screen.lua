-- What a player does at the keyboard: opening screens, pressing keys and controls, and clicking buttons.
local check = ...
local scene = check.load("scene")

local step = check.step
local BUTTONS_BROWSED = 8

local function has_screen()
  return scene.client ~= nil and sim.library == "game"
end

local function top_screen()
  return scene.client:run("return TheFrontEnd:GetActiveScreen()")
end

local function is_at_hud()
  return scene.has_hud() and scene.client:screen() == "HUD"
end

---Buttons that end the session, or the game.
local function is_exit(label)
  label = label:lower()
  return label:find("quit") or label:find("disconnect") or label:find("save and")
end

---Another seat or language has other buttons and labels, so there the mod's function tells which one is meant.
local function find_button(label, nth, fn)
  local buttons, labels = sim.buttons(scene.client)
  local counts, best, best_rank = {}, {}, 0
  for index, button in ipairs(buttons) do
    local own = labels[index]
    counts[own] = (counts[own] or 0) + 1
    local rank = (own == label and 1 or 0) + (counts[own] == nth and 0.5 or 0)
    rank = fn and check.functions_near(button)[1] == fn and rank + 2 or rank == 1.5 and rank or 0
    if rank > best_rank then
      best, best_rank = { button, own, counts[own] }, rank
    end
  end
  return unpack(best)
end

local function press(...)
  local button, label, nth = find_button(...)
  if button == nil or is_exit(label) then
    return
  end
  check.doing(("clicking the button '%s'"):format(label))
  local client = scene.client
  step(nth == 1 and "%s:click(sim.button(%s, %s))" or "%s:click(sim.button(%s, %s, %s))", client, client, label, nth)
  if button.inst.TextEditWidget ~= nil then
    step("%s:type(%s)", client, scene.one_of({ "1", "a", "log", "%[" }))
    step("%s:key(KEY_ENTER)", client)
  end
  scene.wait(0.2)
end

local screen = {}

screen.open_screen = {
  when = is_at_hud,
  run = function(_, name)
    check.doing(("opening the %s screen"):format(name))
    step("sim.open(%s, %s)", scene.client, name)
    scene.wait(0.6)
  end,
}

screen.button = {
  when = has_screen,
  run = function(_, label, nth, fn)
    press(label, nth, fn)
  end,
}

---Clicks buttons at random, for as long as the same screen is on top.
screen.browse = {
  when = has_screen,
  run = function()
    local first = top_screen()
    for _ = 1, BUTTONS_BROWSED do
      local _, labels = sim.buttons(scene.client)
      if top_screen() ~= first or #labels == 0 then
        return
      end
      local chosen, nth = check.random(#labels), 0
      for index = 1, chosen do
        nth = nth + (labels[index] == labels[chosen] and 1 or 0)
      end
      press(labels[chosen], nth)
    end
  end,
}

---Presses keys together. Each is the name of a constant, or a number.
screen.key = {
  when = has_screen,
  run = function(_, ...)
    local keys = table.concat({ ... }, ", ")
    check.doing("pressing " .. keys)
    step("%s:key(" .. keys .. ")", scene.client)
    scene.settle()
  end,
}

---Holds keys for a while, armed, with things lying about and the mouse on a foe.
screen.key_amid = {
  when = function()
    return is_at_hud() and scene.can_act()
  end,
  run = function(_, ...)
    local keys, client = table.concat({ ... }, ", "), scene.client
    check.load("moves/world").surround.run()
    check.load("moves/life").dress.run(nil, "spear")
    check.load("moves/spawning").spawn.run(nil, "spider")
    check.doing("holding " .. keys)
    step("%s:hold_keys(" .. keys .. ")", client)
    scene.wait(0.5)
    step("%s:release_keys(" .. keys .. ")", client)
    scene.settle()
  end,
}

---The controls that the game binds to each modifier.
local CONTROLS_OF_KEY = {
  KEY_LSHIFT = { "CONTROL_FORCE_TRADE" },
  KEY_LCTRL = { "CONTROL_FORCE_ATTACK", "CONTROL_FORCE_STACK" },
  KEY_LALT = { "CONTROL_FORCE_INSPECT" },
}

local function set_modifiers(verb, keys)
  step("%s:" .. verb .. "_keys(" .. table.concat(keys, ", ") .. ")", scene.client)
  for _, key in ipairs(keys) do
    for _, control in ipairs(CONTROLS_OF_KEY[key] or {}) do
      step("%s:" .. verb .. "(" .. control .. ")", scene.client)
    end
  end
end

local function click_both_ways(target, ...)
  for _, click in ipairs({ "click", "right_click" }) do
    local code, values = target(...)
    if code then
      step("%s:" .. click .. "(" .. code .. ")", scene.client, unpack(values))
      scene.wait(0.2)
    end
  end
end

local function in_world(inst)
  return inst ~= nil and scene.can_point_at(inst) and "%s", { inst }
end

local function in_slot(item)
  return item ~= nil and item:IsValid() and sim.slot(scene.client, item) and "sim.slot(%s, %s)", { scene.client, item }
end

---Clicks a thing, an item in the inventory and the ground, with some keys down.
screen.click_with = {
  when = screen.key_amid.when,
  run = function(_, ...)
    local thing, item = scene.spawn("berrybush"), scene.spawn("log")
    step("sim.carry(%s, %s)", scene.player, item)
    scene.settle()
    check.doing("clicking with " .. table.concat({ ... }, " and ") .. " down")
    set_modifiers("hold", { ... })
    click_both_ways(in_world, thing)
    click_both_ways(in_slot, item)
    step("%s:click(2, -3)", scene.client)
    set_modifiers("release", { ... })
    scene.settle()
  end,
}

---Of the subject, the character, and what is first crafted.
screen.own_skins = {
  when = scene.has_hud,
  run = function(subject)
    local owned = {}
    for _, prefab in ipairs({ "torch", "campfire", "axe", "spear", "researchlab", scene.player.prefab, subject and subject.prefab }) do
      owned[#owned + 1] = PREFAB_SKINS[prefab] and not check.is_mods_prefab(prefab) and prefab or nil
    end
    check.doing("owning skins")
    step("%s:own_skins(" .. ("%s"):rep(#owned):gsub("s%%", "s, %%") .. ")", scene.client, unpack(owned))
  end,
}

local PIN = "ThePlayer.HUD.controls.craftingmenu.pinbar.pin_slots[%d].craft_button"

---Points at a recipe on the pin bar, which brings up its details.
screen.point_at_pins = {
  when = is_at_hud,
  run = function()
    check.doing("pointing at a pinned recipe")
    step("%s:hover(%s:run(%s))", scene.client, scene.client, "return " .. PIN:format(1))
    scene.wait(0.2)
  end,
}

screen.control = {
  when = has_screen,
  run = function(_, control)
    check.doing("pressing " .. control)
    step("%s:press(" .. control .. ", 0.2)", scene.client)
    scene.settle()
  end,
}

screen.click_ground = {
  when = is_at_hud,
  run = function()
    check.doing("clicking on the ground")
    step("%s:click(2, -3)", scene.client)
    scene.wait(0.4)
    step("%s:right_click(-2, -3)", scene.client)
    scene.settle()
  end,
}

---Begins to place a structure, moves it about and puts it down.
screen.place = {
  when = is_at_hud,
  run = function(_, name)
    check.doing("placing " .. name)
    step("sim.show_recipe(%s, %s)", scene.client, name)
    for x = 1, 2 do
      step("%s:hover(%s, -2)", scene.client, x)
      scene.settle()
    end
    step("%s:click()", scene.client)
    scene.wait(1.5)
  end,
}

screen.use_controller = {
  when = has_screen,
  run = function(_, enabled)
    check.doing(enabled and "changing to a controller" or "changing to the keyboard")
    step("%s:use_controller(%s)", scene.client, enabled)
    scene.wait(0.3)
  end,
}

screen.open_options = {
  when = function()
    return scene.is_at_menu and scene.client:screen() == "MultiplayerMainScreen" or is_at_hud()
  end,
  run = function()
    check.doing("opening the options")
    step("%s:open_options()", scene.client)
  end,
}

local function is_at_menu()
  return scene.is_at_menu
end

screen.create_server = {
  when = is_at_menu,
  run = function()
    check.doing("enabling the mod on the server creation screen")
    step("%s:open_server_creation()", scene.client)
  end,
}

screen.configure = {
  when = is_at_menu,
  run = function()
    check.doing("opening the mod's options")
    step("%s:open_mod_options()", scene.client)
  end,
}

return screen
