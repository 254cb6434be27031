-- The screens and buttons of a client or a host.
local sim = ...

local function pushes(module)
    return function()
        TheFrontEnd:PushScreen(require(module)(false))
    end
end

local SCREENS = {
    crafting = function() ThePlayer.HUD:OpenCrafting() end,
    map = function() ThePlayer.HUD.controls:ToggleMap() end,
    players = function() ThePlayer.HUD:ShowPlayerStatusScreen(true) end,
    self = function() ThePlayer.HUD:InspectSelf() end,
    cookbook = function() ThePlayer.HUD:OpenCookbookScreen() end,
    plants = function() ThePlayer.HUD:OpenPlantRegistryScreen() end,
    scrapbook = function() ThePlayer.HUD:OpenScrapbookScreen() end,
    chat = pushes("screens/chatinputscreen"),
    console = pushes("screens/consolescreen"),
    pause = pushes("screens/redux/pausescreen"),
    options = pushes("screens/redux/optionsscreen"),
}

--- Opens one of the screens that a player can open at any time.
---@param client sim.Client
---@param screen "crafting"|"map"|"players"|"self"|"cookbook"|"plants"|"scrapbook"|"chat"|"console"|"pause"|"options"
function sim.open(client, screen)
    if SCREENS[screen] == nil then
        error("sim.open knows no screen named " .. tostring(screen), 2)
    end
    client:run(SCREENS[screen])
    sim.tick(2)
end

local function is_mods(fn)
    return type(fn) == "function" and debug.getinfo(fn, "S").source:find("../mods/", 1, true) ~= nil
end

local function takes_clicks(widget)
    return widget.onclick ~= nil or widget.inst.TextEditWidget ~= nil or is_mods(widget.ongainfocusfn)
        or not widget.is_screen and (is_mods(widget.OnControl) or is_mods(widget.OnMouseButton) or is_mods(widget.OnGainFocus))
end

local function by_age(a, b)
    return a.inst.GUID < b.inst.GUID
end

local function label_of(widget)
    local text = type(widget.text) == "table" and widget.text.string
    return type(text) == "string" and text ~= "" and text or tostring(widget.name)
end

--- The widgets of the top screen that are showing and take a click, oldest first, and the label of each.
--- A label is a button's text, or else the widget's name.
---@param client sim.Client
---@return table[] widgets
---@return string[] labels
function sim.buttons(client)
    local pending, buttons, labels = { client:run("return TheFrontEnd:GetActiveScreen()") }, {}, {}
    for _, widget in ipairs(pending) do
        buttons[#buttons + 1] = takes_clicks(widget) and widget or nil
        for _, child in pairs(widget.children or {}) do
            pending[#pending + 1] = child.shown and child.enabled and child.inst.entity:IsValid() and child or nil
        end
    end
    table.sort(buttons, by_age)
    for index, button in ipairs(buttons) do
        labels[index] = label_of(button)
    end
    return buttons, labels
end

--- The button with this label, to click. It is an error if there is none.
---@param client sim.Client
---@param label string
---@param nth? integer which of several with that label
---@return table widget
function sim.button(client, label, nth)
    local buttons, labels = sim.buttons(client)
    local left = nth or 1
    for index, button in ipairs(buttons) do
        left = labels[index] == label and left - 1 or left
        if left == 0 then
            return button
        end
    end
    error(("sim.button: no button labelled '%s' is showing"):format(tostring(label)), 2)
end

--- The slot that shows an item, in the inventory bar or an open container; nil if none does.
---@param client sim.Client
---@param item table
---@return table? widget
function sim.slot(client, item)
    return client:run(function(shown)
        local controls = ThePlayer.HUD.controls
        local groups = { controls.inv.inv, controls.inv.equip, controls.inv.backpackinv }
        for _, container in pairs(controls.containers) do
            groups[#groups + 1] = container.inv
        end
        for _, slots in pairs(groups) do
            for _, slot in pairs(slots) do
                if shown ~= nil and slot.tile ~= nil and slot.tile.item == shown then
                    return slot.tile
                end
            end
        end
    end, item)
end

--- Shows a recipe in the crafting menu, and then its placer if it has one.
---@param client sim.Client
---@param name string
function sim.show_recipe(client, name)
    -- The game shows a placer only for as long as its structure is paid for.
    if AllRecipes[name] ~= nil and AllRecipes[name].placer ~= nil then
        client.player.components.builder.buffered_builds[name] = true
        client.player.replica.builder:SetIsBuildBuffered(name, true)
    end
    sim.open(client, "crafting")
    client:run(function()
        ThePlayer.HUD.controls.craftingmenu:PopulateRecipeDetailPanel(name)
        sim.tick(2)
        ThePlayer.HUD:CloseCrafting()
        if AllRecipes[name].placer ~= nil then
            ThePlayer.components.playercontroller:StartBuildPlacementMode(AllRecipes[name])
        end
    end)
    sim.tick(4)
end
