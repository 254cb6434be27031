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
