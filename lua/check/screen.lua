-- What a player does at the keyboard: opening screens, pressing the mods' keys, and typing their commands.
local check = ...
local scene = check.load("scene")

local screen = {}

local BUTTONS_CLICKED = 12

-- The screens that a player can open at any time. Most are opened only for a mod that patches a module so named.
local SCREENS = {
  { "the crafting menu", function() ThePlayer.HUD:OpenCrafting() end },
  { "the map", function() ThePlayer.HUD.controls:ToggleMap() end, "map" },
  { "the player list", function() ThePlayer.HUD:ShowPlayerStatusScreen(true) end, "playerstatus" },
  { "the chat", function() TheFrontEnd:PushScreen(require("screens/chatinputscreen")(false)) end, "chat" },
  { "the pause menu", function() TheFrontEnd:PushScreen(require("screens/redux/pausescreen")()) end, "pausescreen" },
  { "the console", function() TheFrontEnd:PushScreen(require("screens/consolescreen")()) end, "console" },
  { "the player's own page", function() ThePlayer.HUD:InspectSelf() end, "playerinfo", "skilltree", "avatar" },
  { "the cookbook", function() ThePlayer.HUD:OpenCookbookScreen() end, "cookbook" },
  { "the plant registry", function() ThePlayer.HUD:OpenPlantRegistryScreen() end, "plantregistry", "plantspage" },
  { "the scrapbook", function() ThePlayer.HUD:OpenScrapbookScreen() end, "scrapbook" },
  { "the options", function() TheFrontEnd:PushScreen(require("screens/redux/optionsscreen")()) end, "optionsscreen" },
}

---@return boolean playing whether the HUD is on top again
local function close_screens()
  local hud = ThePlayer and ThePlayer.HUD
  for _ = 1, hud and 8 or 0 do
    if TheFrontEnd:GetActiveScreen() == hud then
      hud:CloseCrafting()
      return true
    end
    TheFrontEnd:PopScreen()
  end
  return false
end

---Clicks a button of the mods' that is showing, if there is one whose function is not among those `clicked`.
local function click_button(clicked)
  local pending = { TheFrontEnd:GetActiveScreen() }
  for _, widget in ipairs(pending) do
    if check.mod_of(widget.onclick) and not clicked[widget.onclick] and not widget.selected then
      clicked[widget.onclick] = true
      widget.onclick()
      return true
    end
    local children = {}
    for _, child in pairs(widget.children or {}) do
      children[#children + 1] = child.shown and child.enabled and child.inst:IsValid() and child or nil
    end
    table.sort(children, function(a, b)
      return a.inst.GUID < b.inst.GUID
    end)
    for _, child in ipairs(children) do
      pending[#pending + 1] = child
    end
  end
end

local function is_wanted(entry, patched, briefly)
  for index = 3, #entry do
    if patched:find(entry[index], 1, true) then
      return true
    end
  end
  return #entry == 2 and not briefly
end

---The keys for which a mod has a handler. A handler of all keys is given the letters and the function keys.
local function bound_keys()
  local keys = {}
  local function is_mods(handlers)
    for handler in pairs(handlers) do
      if check.mod_of(handler.fn) then
        return true
      end
    end
  end
  for _, processor in ipairs({ TheInput.onkeydown, TheInput.onkeyup }) do
    for key, handlers in pairs(processor.events) do
      keys[key] = type(key) == "number" and key > 0 and is_mods(handlers) or keys[key]
    end
  end
  for _, range in ipairs(is_mods(TheInput.onkey.events.onkey or {}) and { { KEY_A, KEY_Z }, { KEY_F1, KEY_F12 } } or {}) do
    for key = range[1], range[2] do
      keys[key] = true
    end
  end
  return scene.sorted_keys(keys)
end

local function key_name(code)
  for name, value in pairs(_G) do
    if value == code and type(name) == "string" and name:find("^KEY_") then
      return name
    end
  end
  return "the key " .. code
end

---@param patched string the names of the widgets and screens that mods patch
---@param briefly boolean opens no screen but those
function screen.use(patched, briefly)
  local client, player = scene.client(), scene.player()
  if client == nil or sim.library ~= "game" then
    return
  end
  local clicked = {}
  local function click_buttons(label)
    for count = 1, briefly and 0 or BUTTONS_CLICKED do
      check.doing(("%s, then clicking %d of the mod's buttons"):format(label, count))
      if not client:run(click_button, clicked) then
        break
      end
      sim.tick(2)
    end
    check.doing(label)
  end
  local function step(label, body)
    scene.step(player, label, function(spawn)
      body(spawn)
      scene.settle()
      click_buttons(label)
      if not client:run(close_screens) then
        check.start_afresh()
      end
    end)
  end
  for _, entry in ipairs(SCREENS) do
    if is_wanted(entry, patched, briefly) then
      step("opening " .. entry[1], function()
        client:run(entry[2])
      end)
    end
  end
  for _, prefab in ipairs({ "evergreen", "pigman", "meat" }) do
    step("pointing at " .. prefab, function(spawn)
      local inst = spawn(prefab)
      scene.settle()
      client:hover(inst)
      sim.advance(0.3)
    end)
  end
  step("placing a campfire", function()
    client:run(function()
      ThePlayer.components.playercontroller:StartBuildPlacementMode(AllRecipes.campfire)
      sim.advance(0.3)
      ThePlayer.components.playercontroller:CancelPlacement()
    end)
  end)
  for _, key in ipairs(client:run(bound_keys)) do
    step("pressing " .. key_name(key), function()
      -- Most keys switch something on and off.
      client:key(key)
      scene.settle()
      click_buttons("pressing " .. key_name(key))
      client:key(key)
    end)
  end
end

return screen
